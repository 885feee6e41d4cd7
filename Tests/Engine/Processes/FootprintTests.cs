using System.Globalization;
using System.Runtime.CompilerServices;

namespace Sojourn.Engine.Tests;

public class FootprintTests : Script
{
    [OptimizedFact]
    public void Starting_waiting_and_acquiring_allocate_nothing_in_steady_state()
    {
        var (desk, tank, store) = (new Resource(Sim), new Container(Sim, 9), new Store<int>(Sim, 2));
        var (bell, served) = (new Signal(Sim), 0);
        Sim.Start(Arrivals());
        Sim.Run(until: 2_000);
        var (before, servedBefore) = (GC.GetAllocatedBytesForCurrentThread(), served);
        Sim.Run(until: 20_000);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.InRange(served - servedBefore, 1000, 17_000);

        // Nothing is random, so the pools and histograms have reached their full size by the end of the first run.
        async SimProcess Arrivals()
        {
            for (var job = 0; ; job++)
            {
                await Sim.Delay(1);
                bell.WakeAll();
                Sim.Start(Customer(job % 3));
            }
        }

        async SimProcess Customer(int priority)
        {
            using var teller = await desk.Acquire(priority: priority).Within(5);
            if (!teller.Completed)
                return;
            await bell.Wait();
            await Sim.All(tank.Put(2), store.Put(await Work()));
            await Sim.Any(Sim.Delay(1).OrInterrupt().IgnoreValue(), Work().AsWait().IgnoreValue(), Sim.Delay(1.5));
            await tank.Get(2);
            var done = await store.Get() * await Sim.Start(Work()).Join();
            served += done;
        }

        async SimProcess<int> Work()
        {
            await Sim.Delay(0.5);
            return 1;
        }
    }

    [OptimizedFact]
    public void A_million_live_processes_fit_in_300_megabytes() =>
        Assert.All(["sleeping", "queueing"],
            state => Assert.InRange(long.Parse(Probe.Run(state), CultureInfo.InvariantCulture), 1, 300_000_000));

    [Fact]
    public void A_state_machine_that_is_a_class_runs_as_debug_builds_make_them()
    {
        var machine = new Countdown(Sim) { Builder = SimProcessBuilder<double>.Create() };
        machine.Builder.Start(ref machine);
        Assert.Equal(3, Sim.Run(machine.Builder.Task).Value);
    }

    internal static long BytesForAMillion(string state)
    {
        var (before, sim, live) = (GC.GetTotalMemory(forceFullCollection: true), new Simulation(), 0);
        var desk = new Resource(sim);
        sim.Start(Arrivals());
        sim.Run(until: 1_000_000);
        Assert.Equal(1_000_000, live);
        var bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive(sim);
        return bytes;

        async SimProcess Arrivals()
        {
            while (true)
            {
                await sim.Delay(1);
                sim.Start(state == "sleeping" ? Sleeper() : Customer());
            }
        }

        async SimProcess Sleeper()
        {
            live++;
            await sim.Delay(1e9);
        }

        async SimProcess Customer()
        {
            live++;
            using (await desk.Acquire())
                await sim.Delay(1e9);
        }
    }

    private sealed class OptimizedFactAttribute : FactAttribute
    {
#if DEBUG
        public OptimizedFactAttribute() => Skip = "A debug build allocates every state machine.";
#endif
    }

    /// <summary>
    /// What the compiler makes, without optimization, of a method that waits three times and returns the time.
    /// </summary>
    private sealed class Countdown(Simulation sim) : IAsyncStateMachine
    {
        public SimProcessBuilder<double> Builder;
        private WaitAwaiter _awaiter;
        private int _waits;

        public void MoveNext()
        {
            if (_waits > 0)
                _awaiter.GetResult();
            if (_waits++ == 3)
            {
                Builder.SetResult(sim.Now);
                return;
            }

            (_awaiter, var self) = (sim.Delay(1).GetAwaiter(), this);
            Builder.AwaitOnCompleted(ref _awaiter, ref self);
        }

        public void SetStateMachine(IAsyncStateMachine stateMachine) { }
    }
}
