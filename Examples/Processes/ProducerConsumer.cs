using Sojourn.Engine;

namespace Sojourn.Examples;

/// <summary>
/// A baker puts loaves on a small rack, and a packer takes them off. Each must sometimes wait for the other.
/// </summary>
internal static class ProducerConsumer
{
    private const int Places = 3;
    private const double MeanBaking = 1, MeanPacking = 0.8;

    public static void Run()
    {
        var result = new Experiment { Until = 10_000, WarmUp = 100 }.Run(Model);
        Console.WriteLine(result);

        // Count the packer's loaf and a blocked baker's too, and this is an M/M/1 queue with two more places.
        var weights = Enumerable.Range(0, Places + 3).Select(loaves => Math.Pow(MeanPacking / MeanBaking, loaves)).ToArray();
        var blocked = weights[^1] / weights.Sum();
        result.AssertAgrees("baker blocked", blocked);
        result.AssertAgrees("packer idle", weights[0] / weights.Sum());
        Console.WriteLine($"Both agree with M/M/1/{Places + 2}, in which the baker is blocked {blocked:F4} of the time.");
    }

    private static void Model(Simulation sim, Outputs outputs)
    {
        var rack = new Store<Loaf>(sim, Places, name: "rack");
        var (baking, packing) = (sim.Stream("baking"), sim.Stream("packing"));
        var age = outputs.Tally("age when packed");
        outputs.Add("baker blocked", () => rack.PutQueue.Length.Mean);
        outputs.Add("packer idle", () => rack.GetQueue.Length.Mean);
        sim.Start(Baker());
        sim.Start(Packer());

        async SimProcess Baker()
        {
            while (true)
            {
                await sim.Delay(baking.Exponential(MeanBaking));
                await rack.Put(new Loaf(Baked: sim.Now));
            }
        }

        async SimProcess Packer()
        {
            while (true)
            {
                var loaf = await rack.Get();
                await sim.Delay(packing.Exponential(MeanPacking));
                age.Add(sim.Now - loaf.Baked);
            }
        }
    }

    private readonly record struct Loaf(double Baked);
}
