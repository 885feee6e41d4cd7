namespace Sojourn.Engine.Tests;

public class CombinationTests : Script
{
    [Fact]
    public void An_event_happens_once_and_a_signal_wakes_only_those_who_wait()
    {
        var (opened, bell) = (new SimEvent(Sim, "opened"), new Signal(Sim));
        foreach (var (name, time) in new[] { ("a", 0), ("b", 1), ("c", 1), ("late", 5) })
        {
            At(time, async () =>
            {
                await opened.Wait();
                await bell.Wait();
                Log(name);
            });
        }

        Do(1, () => Assert.False(bell.WakeOne()));
        Do(2, opened.Trigger);
        Do(3, () => bell.WakeOne());
        Do(4, bell.WakeAll);
        Do(6, bell.WakeAll);
        Expect("a@3 b@4 c@4 late@6");
        Refused<SimulationException>("\"opened\"|already|Signal", opened.Trigger);
    }

    [Fact]
    public void Any_gives_the_first_and_all_the_last_and_they_nest()
    {
        At(0, async () =>
        {
            Log(await Sim.Any(Sim.Delay(3), Sim.Delay(1), Sim.Delay(1)));
            Log(await Sim.Any(Sim.All(Sim.Delay(1), Sim.Delay(9)), Sim.All(Sim.Delay(2), Sim.Delay(3))));
            await Sim.All();
            Log(string.Concat(await Sim.All<string>(After(2, "x"), After(1, "y"))));
            Log(await Sim.Any<string>(After(2, "x"), After(1, "y")));
            Log(await After(2, "x").AsWait().And(Sim.Delay(3).Within(1)));
        });
        Expect("1@1 1@4 xy@6 (1, y)@7 (x, False)@9");
        Assert.Equal(9, Sim.Now);
    }

    [Fact]
    public void The_loser_of_a_race_takes_nothing_though_both_become_ready_at_once()
    {
        var (words, numbers) = (new Store<string>(Sim), new Store<int>(Sim));
        At(0, async () =>
        {
            var (word, number) = await words.Get().Or(numbers.Get());
            Log((word.Completed, number.Value, words.Count));
            numbers.TryPut(8);
            (word, number) = await words.Get().Or(numbers.Get());
            Log((word.Value, number.Completed, numbers.Count));
        });
        Do(1, () => Assert.True(numbers.TryPut(7) && words.TryPut("w")));
        Expect("(False, 7, 1)@1 (w, False, 1)@1");
    }

    [Fact]
    public void A_withdrawn_all_of_gives_back_what_it_had_got()
    {
        var (free, taken) = (new Resource(Sim), new Resource(Sim, 0));
        var (store, tank) = (new Store<int>(Sim), new Container(Sim, 9, 5));
        Assert.True(store.TryPut(1) && store.TryPut(2));
        At(0, async () => Log((await free.Acquire().And(store.Get()).And(taken.Acquire()).Within(2)).Completed));
        At(0, async () => Log(await Sim.All(tank.Get(4), Sim.Delay(9)).Within(3)));
        At(1, async () => Log((await free.Acquire()).IsHeld));
        Expect("False@2 True@2 False@3");
        Assert.Equal([1, 2], store.Items);
        Assert.Equal((5, 0), (tank.Level, taken.Queue.Count));
    }

    [Fact]
    public void What_one_loser_frees_does_not_go_to_another()
    {
        var pool = new Resource(Sim, 1);
        At(0, async () => Log((await Sim.Any(pool.Acquire(2), pool.Acquire(1)).Within(1)).Completed));
        Expect("False@1");
        Assert.Equal((0, 2), (pool.InUse, pool.Queue.Abandoned));
    }

    [Fact]
    public void A_timeout_of_zero_takes_only_what_is_there_and_an_ignored_lease_is_released()
    {
        var desk = new Resource(Sim);
        At(0, async () =>
        {
            await desk.Acquire().IgnoreValue();
            using var first = await desk.Acquire().Within(0);
            using var second = await desk.Acquire().Within(0);
            Log((first.Completed, second.Completed));
            Refused<SimulationException>("Check Completed", () => _ = second.Value);
        });
        Expect("(True, False)@0");
        Assert.Equal(0, desk.InUse);
    }

    [Fact]
    public void A_helper_that_times_out_is_unwound_before_its_caller_goes_on()
    {
        var desk = new Resource(Sim);
        At(0, async () =>
        {
            Log((await Work(1).Within(2), desk.InUse));
            Log((await Work(5).Within(2), desk.InUse));
        });
        Expect("(True, 0)@1 (False, 0)@3");
        Assert.Empty(Sim.Blocked());

        async SimProcess Work(double time)
        {
            using (await desk.Acquire())
                await Sim.Delay(time);
        }
    }

    [Fact]
    public void Giving_up_again_and_again_leaves_nothing_behind()
    {
        var (desk, bell) = (new Resource(Sim, 0), new Signal(Sim));
        At(0, async () => await desk.Acquire(priority: -1));
        At(0, async () =>
        {
            for (var i = 0; i < 20_000; i++)
                await desk.Acquire(priority: i % 2).Unless(Sim.Any(bell.Wait(), Sim.Delay(1), Sim.Delay(1e6)).IgnoreValue());
        });
        Sim.Run();
        Assert.Equal((20_000, 1, 0, 0), (Sim.Now, desk.Queue.Count, bell.Waiting, Sim.StoredEvents));
    }

    private async SimProcess<string> After(double delay, string value)
    {
        await Sim.Delay(delay);
        return value;
    }
}
