namespace Sojourn.Engine.Tests;

public class MisuseTests : Script
{
    [Fact]
    public void Awaiting_a_task_is_caught()
    {
        Sim.Start(Dawdle());
        ExpectFailure("At time 1|Dawdle #1|Task.Delay");

        async SimProcess Dawdle()
        {
            await Sim.Delay(1);
            await Task.Delay(60_000);
        }
    }

    [Fact]
    public void Yielding_is_caught()
    {
        At(0, async () => await Task.Yield());
        ExpectFailure("not part of its simulation");
    }

    [Fact]
    public void A_helper_declared_as_a_task_is_caught()
    {
        At(0, async () => await Helper());
        ExpectFailure("async Task|async SimProcess");

        async Task Helper() => await Sim.Delay(1);
    }

    [Fact]
    public void A_process_declared_as_a_task_fails_the_run_though_nobody_looks_at_the_task()
    {
        _ = Customer();
        ExpectFailure("Only a process can wait");

        async Task Customer() => await Sim.Delay(1);
    }

    [Fact]
    public void A_stale_handle_cannot_reach_the_process_that_has_its_place()
    {
        At(0, async () =>
        {
            var stale = Sim.Start(Sleep());
            await Sim.Delay(2);
            Sim.Start(Sleep());
            stale.Interrupt();
        });
        ExpectFailure("At time 2|stale|IsAlive");
    }

    [Fact]
    public void A_value_that_was_handed_over_is_not_handed_over_again()
    {
        At(0, async () =>
        {
            var handle = Sim.Start(Answer());
            await handle.Join();
            await handle.Join();
        });
        ExpectFailure("stale|first Join");

        static async SimProcess<int> Answer() => 42;
    }

    [Fact]
    public void A_call_runs_once()
    {
        var call = Sleep();
        Sim.Start(call);
        Refused<SimulationException>("stale|started or awaited already", () => Sim.Start(call));
        Refused<SimulationException>("stale", () => Sim.Start(default));
    }

    [Fact]
    public void A_wait_is_awaited_once()
    {
        At(0, async () =>
        {
            var wait = new Resource(Sim, 2).Acquire();
            await wait;
            await wait;
        });
        ExpectFailure("wait is stale");
    }

    [Fact]
    public void A_double_release_is_caught_and_frees_nobody_elses_unit()
    {
        var desk = new Resource(Sim);
        At(0, async () =>
        {
            var lease = await desk.Acquire();
            lease.Dispose();
            await desk.Acquire();
            lease.Dispose();
        });
        ExpectFailure("released already");
        Assert.Equal(1, desk.InUse);
    }

    [Fact]
    public void What_belongs_to_another_simulation_is_refused()
    {
        var foreign = new Resource(new Simulation());
        At(0, async () => await foreign.Acquire());
        ExpectFailure("another simulation");
    }

    [Fact]
    public void Another_thread_is_kept_out_of_a_running_simulation()
    {
        var (desk, failures) = (new Resource(Sim), new List<Exception>());
        Action[] calls =
            [() => Sim.Start(Sleep()), () => Sim.Delay(1), () => desk.Acquire(), () => desk.Capacity = 3, () => Sim.Step()];
        Do(0, () =>
        {
            var thread = new Thread(() => failures.AddRange(calls.Select(Record.Exception)));
            thread.Start();
            thread.Join();
        });
        Sim.Run();
        Assert.Equal(calls.Length,
            failures.Count(failure => failure?.Message.Contains("another thread", StringComparison.Ordinal) == true));
    }

    [Fact]
    public void A_run_can_neither_nest_nor_go_back()
    {
        Sim.Run(2);
        Refused<ArgumentOutOfRangeException>("until is 1|now (2)", () => Sim.Run(1));
        Do(0, () => Sim.Run());
        ExpectFailure("running already");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_endless_loop_at_one_instant_is_named(bool yields)
    {
        var open = new SimEvent(Sim);
        open.Trigger();
        Sim.Start(Source());
        ExpectFailure("stuck at time 0|Source #1");

        async SimProcess Source()
        {
            while (true)
                await (yields ? Sim.Delay(0) : open.Wait());
        }
    }

    private async SimProcess Sleep() => await Sim.Delay(1);
}
