using Sojourn.Engine;

namespace Sojourn.Examples;

/// <summary>Customers queue for a teller, and leave if their patience runs out. This is the Erlang A model.</summary>
internal static class Bank
{
    private const int Tellers = 3;
    private const double MeanGap = 1, MeanService = 3, MeanPatience = 5;

    public static void Run()
    {
        var result = new Experiment { Until = 10_000, WarmUp = 200 }.Run(Model);
        Console.WriteLine(result);

        // Customers give up at the rate queue / patience, and Little's law gives the wait.
        var queue = ExactQueueLength();
        result.AssertAgrees("queue", queue);
        result.AssertAgrees("wait", queue * MeanGap);
        result.AssertAgrees("gave up", queue / MeanPatience * MeanGap);
        Console.WriteLine($"All agree with Erlang A, whose mean queue is {queue:F4}.");
    }

    private static void Model(Simulation sim, Outputs outputs)
    {
        var tellers = new Resource(sim, Tellers, name: "tellers");
        var (gaps, work, patience) = (sim.Stream("arrivals"), sim.Stream("service"), sim.Stream("patience"));
        var gaveUp = outputs.Tally("gave up");
        outputs.Add("queue", () => tellers.Queue.Length.Mean);
        outputs.Add("wait", () => tellers.Queue.Wait.Mean);
        sim.Start(Arrivals());

        async SimProcess Arrivals()
        {
            while (true)
            {
                await sim.Delay(gaps.Exponential(MeanGap));
                sim.Start(Customer());
            }
        }

        async SimProcess Customer()
        {
            using var teller = await tellers.Acquire().Within(patience.Exponential(MeanPatience));
            gaveUp.Add(teller.Completed ? 0 : 1);
            if (teller.Completed)
                await sim.Delay(work.Exponential(MeanService));
        }
    }

    // The number present is a birth–death chain, so each state's weight follows from the one below.
    private static double ExactQueueLength()
    {
        var (weight, total, queue) = (1.0, 1.0, 0.0);
        for (var present = 1; weight > 1e-18; present++)
        {
            var waiting = Math.Max(0, present - Tellers);
            weight /= MeanGap * ((present - waiting) / MeanService + waiting / MeanPatience);
            total += weight;
            queue += waiting * weight;
        }

        return queue / total;
    }
}
