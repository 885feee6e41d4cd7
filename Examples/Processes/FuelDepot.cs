using Sojourn.Engine;

namespace Sojourn.Examples;

/// <summary>
/// Lorries fill up from a tank, and a tanker is called when it runs low. Times are minutes, amounts litres.
/// </summary>
internal static class FuelDepot
{
    private const double TankSize = 20_000, ReorderLevel = 4_000, TankerLoad = 15_000, TankerTrip = 120;
    private const double MeanGap = 10, LeastFill = 150, MostFill = 450, LitresAMinute = 40;

    public static void Run()
    {
        var result = new Experiment { Until = 200_000, WarmUp = 2_000, Precision = 0.02 }.Run(Model);
        Console.WriteLine(result);

        // Whatever the lorries take, the tanker must bring.
        var interval = TankerLoad / ((LeastFill + MostFill) / 2) * MeanGap;
        result.AssertAgrees("minutes between tankers", interval);
        Console.WriteLine($"Deliveries agree with demand, which needs a tanker every {interval} minutes.");
    }

    private static void Model(Simulation sim, Outputs outputs)
    {
        var pumps = new Resource(sim, capacity: 2, name: "pumps");
        var tank = new Container(sim, TankSize, level: TankSize, name: "tank");
        var sale = new Signal(sim, "sale");
        var (gaps, fills) = (sim.Stream("arrivals"), sim.Stream("fills"));
        var betweenTankers = outputs.Tally("minutes between tankers");
        outputs.Add("litres in the tank", () => tank.Contents.Mean);
        outputs.Add("wait for a pump", () => pumps.Queue.Wait.Mean);
        outputs.Add("wait for fuel", () => tank.GetQueue.Wait.Mean);
        sim.Start(Arrivals());
        sim.Start(Tanker());

        async SimProcess Arrivals()
        {
            while (true)
            {
                await sim.Delay(gaps.Exponential(MeanGap));
                sim.Start(Lorry(fills.Uniform(LeastFill, MostFill)));
            }
        }

        async SimProcess Lorry(double litres)
        {
            using var pump = await pumps.Acquire();
            await tank.Get(litres);
            sale.WakeAll();
            await sim.Delay(litres / LitresAMinute);
        }

        async SimProcess Tanker()
        {
            while (true)
            {
                var lastDelivery = sim.Now;
                while (tank.Level > ReorderLevel)
                    await sale.Wait();
                await sim.Delay(TankerTrip);
                await tank.Put(TankerLoad);
                betweenTankers.Add(sim.Now - lastDelivery);
            }
        }
    }
}
