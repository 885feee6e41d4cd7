namespace Sojourn.Engine.Tests;

public class ProcessTests : Script
{
    [Fact]
    public void A_starter_carries_on_first_and_ties_run_in_the_order_scheduled()
    {
        At(0, async () =>
        {
            Sim.Start(Child("a"));
            Sim.Start(Child("b"));
            Log("parent");
            await Sim.Delay(0);
            Log("parent");
        });
        Expect("parent@0 a@0 b@0 parent@0 a@1 b@1");

        async SimProcess Child(string name)
        {
            Log(name);
            await Sim.Delay(1);
            Log(name);
        }
    }

    [Fact]
    public void A_start_and_a_delay_take_their_turn_behind_what_is_already_due()
    {
        Do(1, () => Do(0, () => Log("started")));
        At(1, async () => Log(await Sim.Delay(1).OrInterrupt() is null ? "first" : ""));
        At(1.5, async () =>
        {
            await Sim.Delay(0.5);
            Log("second");
        });
        Do(1, () => Log("due"));
        Expect("due@1 started@1 first@2 second@2");
    }

    [Fact]
    public void Helpers_nest_to_any_depth_and_return_values()
    {
        At(0, async () => Log(await Depth(100_000)));
        Expect("100000@2");

        async SimProcess<int> Depth(int left)
        {
            if (left > 0)
                return 1 + await Depth(left - 1);
            await Sim.Delay(2);
            return 0;
        }
    }

    [Fact]
    public void A_value_goes_to_all_who_wait_or_to_the_first_who_asks_later()
    {
        var (slow, quick) = (Sim.Start(After(5, "slow")), Sim.Start(After(1, "quick")));
        At(0, async () => Log(await slow.Join()));
        At(2, async () => Log(await slow.Join()));
        At(3, async () => Log(await Sim.Start(After(0, "other")).Join() + await quick.Join()));
        Expect("otherquick@3 slow@5 slow@5");
    }

    [Fact]
    public void Joining_a_process_that_has_ended_needs_no_wait_though_it_has_been_recycled()
    {
        At(0, async () =>
        {
            var first = Sim.Start(Sleep(1));
            await Sim.Delay(2);
            var second = Sim.Start(Sleep(10));
            await first.Join();
            Log((first.IsAlive, second.IsAlive, first == second));
        });
        Expect("(False, True, False)@2");
    }

    [Fact]
    public void An_exception_reaches_the_caller_of_a_helper_and_each_joiner()
    {
        var failing = Sim.Start(Fail(2));
        At(0, () => Catch(async () => await Fail(1)));
        At(0, () => Catch(async () => await failing.Join()));
        At(0, () => Catch(async () => await Sim.All(Sim.Delay(9), failing.Join(), failing.Join())));
        At(0, () => Catch(async () => await Fail(3).Within(4)));
        Expect("broken@1 broken@2 broken@2 broken@3");
        Assert.Equal(3, Sim.Now);

        async SimProcess Catch(Func<SimProcess> body)
        {
            try
            {
                await body();
            }
            catch (FormatException exception)
            {
                Log(exception.Message);
            }
        }
    }

    [Fact]
    public void An_exception_that_nobody_awaits_stops_the_run_with_the_time_and_the_stack()
    {
        Sim.Start(Outer());
        Sim.Start(Sleep(9));
        var failure = Assert.Throws<SimulationException>(() => Sim.Run());
        Assert.Equal("At time 2.5, Outer #1 failed with FormatException: broken", failure.Message);
        Assert.Matches("(?s)Fail.*Outer", failure.InnerException.StackTrace);
        Assert.Same(failure, Assert.Throws<SimulationException>(() => Sim.Step()));
        Assert.Equal(2.5, Sim.Now);

        async SimProcess Outer() => await Fail(2.5);
    }

    [Fact]
    public void A_failure_is_not_swallowed_by_a_joiner_that_has_given_up()
    {
        var failing = Sim.Start(Fail(2));
        At(0, async () => await failing.Join().Within(1));
        ExpectFailure("At time 2|broken");
    }

    [Fact]
    public void A_run_ends_at_a_time_an_event_or_a_pause_and_carries_on()
    {
        var half = new SimEvent<string>(Sim);
        At(0, async () =>
        {
            for (var tick = 1; tick <= 9; tick++)
            {
                await Sim.Delay(1);
                if (tick == 5)
                    half.Trigger("half");
                if (tick is 3 or 7)
                    Sim.Pause();
            }
        });
        Assert.Equal((true, 0), (Sim.Step(), Sim.Now));
        Assert.Equal((true, 1), (Sim.Step(), Sim.Now));
        Assert.Equal((true, 2.5), (Sim.Run(until: 2.5), Sim.Now));
        Assert.Equal((false, 3), (Sim.Run(half.Wait()).Completed, Sim.Now));
        Assert.Equal(("half", 5), (Sim.Run(half.Wait()).Value, Sim.Now));
        Assert.Equal((false, 7), (Sim.Run(until: 100), Sim.Now));
        Assert.Equal(("done", 8), (Sim.Run(After(1, "done")).Value, Sim.Now));
        Assert.Equal((true, 9, false), (Sim.Run(), Sim.Now, Sim.Step()));
    }

    [Fact]
    public void A_step_runs_one_process_though_more_are_due_at_that_instant()
    {
        var steps = 0;
        At(0, async () =>
        {
            Sim.Start(Count());
            Sim.Pause();
        });
        Assert.Equal((false, 0), (Sim.Run(), steps));
        Assert.Equal((true, 1), (Sim.Step(), steps));
        Assert.Equal((true, 2), (Sim.Step(), steps));

        async SimProcess Count()
        {
            if (++steps < 5)
                Sim.Start(Count());
        }
    }

    [Fact]
    public void A_process_may_run_a_simulation_of_its_own()
    {
        At(1, async () =>
        {
            var inner = new Simulation();
            inner.Start(Tick(inner));
            inner.Run();
            await Tick(Sim);
            Log(inner.Now);
        });
        Expect("4@5");

        static async SimProcess Tick(Simulation simulation) => await simulation.Delay(4);
    }

    [Fact]
    public void The_trace_tells_each_step_and_blocked_processes_are_listed()
    {
        var (trace, desk) = (new List<string>(), new Resource(Sim, name: "desk"));
        Sim.Trace = entry => trace.Add(entry.ToString().Trim());
        Sim.Start(Hog(), "hog");
        Sim.Start(Hog());
        var idler = Sim.Start(Idle());
        Do(1, () => idler.Interrupt("lunch"));
        Sim.Run(0.5);
        Assert.Equal(2, Sim.Blocked().Count);
        Refused<SimulationException>(
            "At time 1 no event is left|hog waits for \"never\"", () => Sim.Run(new SimEvent(Sim).Wait()));
        Assert.Equal(
            ["hog waits for \"never\"", "Hog #2 waits for \"desk\" (1 of 1 in use)"],
            Sim.Blocked().Select(process => process.ToString()));
        Assert.Equal(
            ["0  Idle #3 runs", "0  Idle #3 waits for time 5", "1  Idle #3 is interrupted: lunch", "1  Idle #3 runs",
                "1  Idle #3 ends"],
            trace.Where(line => line.Contains("Idle", StringComparison.Ordinal)));

        async SimProcess Idle() => await Sim.Delay(5).OrInterrupt();

        async SimProcess Hog()
        {
            using (await desk.Acquire())
                await new SimEvent(Sim, "never").Wait();
        }
    }

    private async SimProcess Sleep(double delay) => await Sim.Delay(delay);

    private async SimProcess<string> After(double delay, string value)
    {
        await Sim.Delay(delay);
        return value;
    }

    private async SimProcess Fail(double delay)
    {
        await Sim.Delay(delay);
        throw new FormatException("broken");
    }
}
