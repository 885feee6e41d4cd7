using Sojourn.Engine;

namespace Sojourn.Examples;

/// <summary>
/// Machines make parts until a breakdown interrupts them. One repairer mends them, and drops her paperwork to do so.
/// </summary>
internal static class MachineShop
{
    private const int Machines = 5;
    private const double PartTime = 10, MeanUptime = 300, MeanRepair = 30, FormTime = 25;

    public static void Run()
    {
        var result = new Experiment { Until = 200_000, WarmUp = 2_000 }.Run(Model);
        Console.WriteLine(result);

        // Paperwork never delays a repair, so the machines are the classic finite-source queue.
        var idle = ShareWithNoRepair();
        var running = (1 - idle) * MeanUptime / MeanRepair;
        result.AssertAgrees("machines running", running);
        result.AssertAgrees("parts an hour", 60 * running / PartTime);
        result.AssertAgrees("forms an hour", 60 * idle / FormTime);
        Console.WriteLine($"All agree with the finite-source queue, in which {running:F4} machines run.");
    }

    private static void Model(Simulation sim, Outputs outputs)
    {
        var repairer = new Resource(sim, preemptive: true, name: "repairer");
        var (failures, repairs) = (sim.Stream("failures"), sim.Stream("repairs"));
        var running = outputs.Gauge("machines running", Machines);
        var (parts, forms) = (0, 0);
        outputs.Add("parts an hour", () => 60 * parts / sim.Now);
        outputs.Add("forms an hour", () => 60 * forms / sim.Now);
        for (var machine = 0; machine < Machines; machine++)
            sim.Start(Machine());
        sim.Start(Paperwork());

        async SimProcess Machine()
        {
            sim.Start(Wear(sim.CurrentProcess));
            for (; ; parts++)
            {
                for (var left = await WorkFor(PartTime); left > 0; left = await WorkFor(left))
                    await Repair();
            }
        }

        async SimProcess Wear(ProcessHandle machine)
        {
            await sim.Delay(failures.Exponential(MeanUptime));
            machine.Interrupt("breakdown");
        }

        async SimProcess Repair()
        {
            running.Value--;
            using (await repairer.Acquire(priority: 0))
                await sim.Delay(repairs.Exponential(MeanRepair));
            running.Value++;
            sim.Start(Wear(sim.CurrentProcess));
        }

        async SimProcess Paperwork()
        {
            for (; ; forms++)
            {
                for (var left = FormTime; left > 0;)
                {
                    using (await repairer.Acquire(priority: 1))
                        left = await WorkFor(left);
                }
            }
        }

        // Returns the time still to do, which is 0 unless the work was interrupted.
        async SimProcess<double> WorkFor(double time)
        {
            var due = sim.Now + time;
            return await sim.Delay(time).OrInterrupt() is null ? 0 : due - sim.Now;
        }
    }

    private static double ShareWithNoRepair()
    {
        var (weight, total) = (1.0, 1.0);
        for (var running = Machines; running > 0; running--)
            total += weight *= running * MeanRepair / MeanUptime;
        return 1 / total;
    }
}
