namespace Sojourn.Engine.Tests;

public class ResourceTests : Script
{
    private Resource _desk;

    public ResourceTests() => _desk = new Resource(Sim);

    [Fact]
    public void A_service_that_outlasts_the_run_counts_up_to_its_end()
    {
        Job("a", arrives: 8, work: 7);
        Sim.Run(10);
        Assert.Equal(0.2, _desk.Utilization, 1e-15);
    }

    [Fact]
    public void A_service_that_spans_the_warm_up_counts_from_its_end()
    {
        Job("a", arrives: 5, work: 10);
        Sim.Run(10);
        Sim.ResetStatistics();
        Sim.Run(20);
        Assert.Equal((0.5, 0), (_desk.Utilization, _desk.Queue.Wait.Count));
    }

    [Fact]
    public void No_job_is_lost_at_the_end_of_a_run()
    {
        var jobs = new[] { 2, 4, 6, 8 }.Select(time => Job("job", time, work: 3)).ToList();
        Sim.Run(9);
        Assert.Equal((2, 2), (jobs.Count(job => !job.IsAlive), _desk.InUse + _desk.Queue.Count));
    }

    [Fact]
    public void Reading_statistics_changes_nothing()
    {
        Assert.Equal(Measure(readAt: []), Measure(readAt: [50, 50]));

        static string Measure(double[] readAt)
        {
            var test = new ResourceTests();
            var (random, desk) = (test.Sim.Stream("jobs"), test._desk);
            for (var i = 0; i < 90; i++)
                test.Job("job", random.Uniform(0, 100), random.Exponential(1));
            return readAt.Append(100).Select(time =>
                $"{test.Sim.Run(time)} {desk.Utilization:R} "
                + $"{desk.Queue.Length.Variance:R} {desk.Queue.Wait.Quantile(0.9):R}")
                .ToList()[^1];
        }
    }

    [Fact]
    public void A_freed_server_takes_the_waiting_job_without_a_new_arrival()
    {
        Job("a", arrives: 0, work: 3);
        Job("b", arrives: 1, work: 3);
        Expect("a@0 b@3");
        Assert.Equal((1, 1), (_desk.Utilization, _desk.Queue.Wait.Mean));
        Assert.Equal(2.0 / 6, _desk.Queue.Length.Mean, 1e-15);
    }

    [Fact]
    public void A_new_shift_serves_the_best_priority_first_and_equals_in_order()
    {
        _desk.Capacity = 0;
        foreach (var (index, priority) in new[] { 1, 0, -1, 1, 0, -1 }.Index())
            Job($"{index}", arrives: index, work: 1, priority: priority);
        Do(6, () => _desk.Capacity = 1);
        Expect("2@6 5@7 1@8 4@9 0@10 3@11");
    }

    [Fact]
    public void Utilization_is_a_share_of_the_time_on_shift()
    {
        _desk.Capacity = 3;
        Job("a", arrives: 0, work: 4);
        Job("b", arrives: 1, work: 2);
        Do(4, () => _desk.Capacity = 0);
        Sim.Run(8);
        Assert.Equal(0.5, _desk.Utilization, 1e-15);
    }

    [Fact]
    public void A_cut_in_capacity_lets_holders_finish_and_their_overtime_is_time_on_duty()
    {
        _desk.Capacity = 2;
        Job("a", arrives: 0, work: 3);
        Job("b", arrives: 0, work: 5);
        Job("c", arrives: 0, work: 1);
        Do(1, () => _desk.Capacity = 1);
        Expect("a@0 b@0 c@5");
        Assert.Equal(1, _desk.Utilization, 1e-15);
    }

    [Fact]
    public void A_cancelled_request_leaves_the_capacity_as_it_was()
    {
        Job("A", arrives: 0, work: 10);
        var b = At(1, async () => Assert.NotNull((await _desk.Acquire().OrInterrupt()).Interrupt));
        var thrown = At(1, async () =>
        {
            try
            {
                await _desk.Acquire();
            }
            catch (InterruptedException)
            {
                Log("B");
            }
        });
        Do(3, () => Array.ForEach([b, thrown], process => process.Interrupt()));
        Job("C", arrives: 4, work: 1);
        Job("D", arrives: 4, work: 1);
        Expect("A@0 B@3 C@10 D@11");
        Assert.Equal((1, 0, 1), (_desk.Capacity, _desk.InUse, _desk.Busy.Max));
    }

    [Theory]
    [InlineData(true, "call@2 Preemption@2 ends@15")]
    [InlineData(false, "Preemption@2 call@2 ends@15")]
    public void A_job_that_is_preempted_and_interrupted_at_once_hears_each_once(bool interruptsFirst, string log)
    {
        _desk = new Resource(Sim, preemptive: true);
        var victim = At(0, async () =>
        {
            for (var left = 6.0; left > 0;)
            {
                double? started = null;
                try
                {
                    using var lease = await _desk.Acquire(priority: 1);
                    started = Sim.Now;
                    await Sim.Delay(left);
                }
                catch (InterruptedException interrupt)
                {
                    Log(interrupt.Cause is Preemption { HeldSince: 0 } ? "Preemption" : interrupt.Cause);
                }

                left -= Sim.Now - started ?? 0;
            }

            Log("ends");
        });
        At(2, async () =>
        {
            if (interruptsFirst)
                victim.Interrupt("call");
            using var lease = await _desk.Acquire();
            if (!interruptsFirst)
                victim.Interrupt("call");
            await Sim.Delay(9);
        });
        Expect(log);
    }

    [Fact]
    public void Preemption_takes_the_worst_and_latest_and_only_when_that_is_enough()
    {
        _desk = new Resource(Sim, 4, preemptive: true);
        foreach (var (index, priority) in new[] { 3, 1, 3, 2 }.Index())
            Job($"{index}", arrives: index, work: 20, priority: priority);
        At(4, async () => await _desk.Acquire(preempt: false).Within(1));
        At(6, async () => await _desk.Acquire(units: 3, priority: 2).Within(1));
        Job("x", arrives: 8, work: 1, priority: 2);
        Job("y", arrives: 10, work: 1, units: 3);
        Expect("0@0 1@1 2@2 3@3 x@8 2 out@8 y@10 0 out@10 3 out@10");
    }

    [Fact]
    public void A_job_that_ends_just_as_its_preemptor_comes_hears_nothing()
    {
        _desk = new Resource(Sim, preemptive: true);
        At(0, async () =>
        {
            using (await _desk.Acquire(priority: 1))
                await Sim.Delay(2).OrInterrupt();
            await Sim.Delay(1);
            Log("unharmed");
        });
        Job("urgent", arrives: 2, work: 5);
        Expect("urgent@2 unharmed@3");
    }

    [Fact]
    public void A_small_request_does_not_overtake_a_large_one()
    {
        _desk.Capacity = 4;
        Job("A", arrives: 0, work: 5, units: 3);
        Job("B", arrives: 1, work: 1, units: 3);
        Job("C", arrives: 2, work: 1, units: 1);
        Expect("A@0 B@5 C@5");
    }

    [Fact]
    public void A_large_request_that_gives_up_lets_the_small_ones_through()
    {
        At(0, async () => await _desk.Acquire(units: 2).Within(3));
        Job("small", arrives: 1, work: 1);
        Expect("small@3");
    }

    [Fact]
    public void One_who_gives_up_and_joins_again_is_served_once_and_abandons_once()
    {
        Job("A", arrives: 0, work: 8);
        At(1, async () =>
        {
            Assert.False((await _desk.Acquire().Within(2)).Completed);
            await Sim.Delay(1);
            using (await _desk.Acquire())
                Log("B");
        });
        Expect("A@0 B@8");
        Assert.Equal((1, 0, 6), (_desk.Queue.Abandoned, _desk.InUse, _desk.Queue.Wait.Total));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Refused<ArgumentOutOfRangeException>("capacity is -1", () => _ = new Resource(Sim, -1));
        Refused<ArgumentOutOfRangeException>("units is 0", () => _desk.Acquire(0));
        Refused<ArgumentOutOfRangeException>("priority is NaN", () => _desk.Acquire(priority: double.NaN));
    }

    private ProcessHandle Job(string name, double arrives, double work, int units = 1, double priority = 0) =>
        At(arrives, async () =>
        {
            using var lease = await _desk.Acquire(units, priority);
            Log(name);
            if (await Sim.Delay(work).OrInterrupt() is { Cause: Preemption } && !lease.IsHeld)
                Log($"{name} out");
        });
}
