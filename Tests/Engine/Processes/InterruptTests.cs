namespace Sojourn.Engine.Tests;

public class InterruptTests : Script
{
    [Fact]
    public void An_interrupt_unwinds_helpers_and_runs_using_and_finally()
    {
        var desk = new Resource(Sim);
        var worker = At(0, () => Survive(Work));
        Do(3, () => worker.Interrupt("fire"));
        Expect("finally@3 fire@3");
        Assert.Equal((0, 3), (desk.InUse, Sim.Now));

        async SimProcess Work()
        {
            using var lease = await desk.Acquire();
            try
            {
                await Sim.Delay(10);
            }
            finally
            {
                Log("finally");
            }
        }
    }

    [Fact]
    public void An_infinite_delay_never_fires_but_can_be_interrupted()
    {
        var sleeper = At(0, () => Survive(async () => await Sim.Delay(double.PositiveInfinity)));
        Sim.Run();
        Assert.Equal((0, "ever"), (Sim.Now, Assert.Single(Sim.Blocked()).WaitsFor));
        Do(7, () => sleeper.Interrupt("up"));
        Expect("up@7");
    }

    [Theory]
    [InlineData(double.NaN, "delay is NaN")]
    [InlineData(-1, "delay is -1")]
    public void A_bad_delay_is_an_error(double delay, string message)
    {
        At(0, async () => await Sim.Delay(delay));
        ExpectFailure(message);
    }

    [Fact]
    public void Interrupts_queue_up_and_each_arrives_once_in_either_form()
    {
        var target = At(0, async () =>
        {
            await Survive(async () => await Sim.Delay(5));
            Log((await Sim.Delay(5).OrInterrupt())?.Cause);
            Log((await new Resource(Sim).Acquire().OrInterrupt().Within(5)).Value.Interrupt?.Cause);
            await Survive(async () => await new Resource(Sim).Acquire());
            Log(await Sim.Delay(5).OrInterrupt() is null);
        });
        Do(1, () => Array.ForEach(["a", "b", "c", "d"], target.Interrupt));
        Expect("a@1 b@1 c@1 d@1 True@6");
    }

    [Fact]
    public void An_interrupt_before_the_start_or_of_oneself_hits_the_next_wait()
    {
        At(0, () => Survive(async () => await Sim.Delay(5))).Interrupt("early");
        At(1, () => Survive(async () =>
        {
            Sim.CurrentProcess.Interrupt("self");
            await Sim.Delay(5);
        }));
        Expect("early@0 self@1");
    }

    [Fact]
    public void An_interrupt_just_after_a_grant_loses_neither_the_item_nor_itself()
    {
        var store = new Store<string>(Sim);
        var getter = At(0, () => Survive(async () =>
        {
            Log(await store.Get());
            await Sim.Delay(1);
        }));
        Do(2, () =>
        {
            store.TryPut("item");
            getter.Interrupt("late");
        });
        Expect("item@2 late@2");
    }

    [Fact]
    public void A_preemption_set_off_by_winning_a_race_leaves_the_item_in_one_place()
    {
        var (desk, store) = (new Resource(Sim, preemptive: true), new Store<string>(Sim));
        At(0, () => Survive(async () =>
        {
            using (await desk.Acquire(priority: 1))
                Log((await store.Get().Unless(HoldUpTheQueue())).Value);
        }));
        Sim.Start(Urgent(), "urgent");
        Do(2, () => store.TryPut("item"));
        Expect("urgent took \"resource\"@2");
        Assert.Equal(["item"], store.Items);

        async SimProcess HoldUpTheQueue() => await desk.Acquire(units: 2);

        async SimProcess Urgent()
        {
            await Sim.Delay(1);
            using (await desk.Acquire())
                await Sim.Delay(1);
        }
    }

    [Fact]
    public void An_uncaught_interrupt_stops_the_run()
    {
        var sleeper = At(0, async () => await Sim.Delay(5));
        Do(1, () => sleeper.Interrupt("alarm"));
        ExpectFailure("At time 1|interrupted (alarm)|OrInterrupt");
    }

    [Fact]
    public void Interrupting_a_joiner_leaves_the_joined_process_running()
    {
        var child = Sim.Start(Child());
        var parent = At(0, () => Survive(async () => await child.Join()));
        Do(1, () => parent.Interrupt("stop"));
        Expect("stop@1 child@4");

        async SimProcess Child()
        {
            await Sim.Delay(4);
            Log("child");
        }
    }

    private async SimProcess Survive(Func<SimProcess> body)
    {
        try
        {
            await body();
        }
        catch (InterruptedException interrupt)
        {
            Log(interrupt.Cause);
        }
    }
}
