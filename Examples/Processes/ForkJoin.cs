using Sojourn.Engine;

namespace Sojourn.Examples;

/// <summary>Each write goes to two mirrored disks at once, and is done when both have it.</summary>
internal static class ForkJoin
{
    private const double ArrivalRate = 0.7, ServiceRate = 1;

    public static void Run()
    {
        var result = new Experiment { Until = 20_000, WarmUp = 500 }.Run(Model);
        Console.WriteLine(result);

        // Nelson and Tantawi's formula for two branches.
        var exact = (12 - ArrivalRate / ServiceRate) / 8 / (ServiceRate - ArrivalRate);
        result.AssertAgrees("sojourn", exact);
        Console.WriteLine($"It agrees with the exact mean, {exact:F4}.");
    }

    private static void Model(Simulation sim, Outputs outputs)
    {
        var (left, right) = (new Resource(sim, name: "left disk"), new Resource(sim, name: "right disk"));
        var (gaps, work) = (sim.Stream("arrivals"), sim.Stream("service"));
        var sojourn = outputs.Tally("sojourn");
        sim.Start(Arrivals());

        async SimProcess Arrivals()
        {
            while (true)
            {
                await sim.Delay(gaps.Exponential(1 / ArrivalRate));
                sim.Start(Write());
            }
        }

        async SimProcess Write()
        {
            var arrived = sim.Now;
            await sim.All(WriteTo(left), WriteTo(right));
            sojourn.Add(sim.Now - arrived);
        }

        async SimProcess WriteTo(Resource disk)
        {
            using (await disk.Acquire())
                await sim.Delay(work.Exponential(1 / ServiceRate));
        }
    }
}
