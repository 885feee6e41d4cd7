namespace Sojourn.Engine.Tests;

/// <summary>Runs the same random programs on Sojourn and on SimSharp, and compares when each step ends.</summary>
public class SimSharpTests
{
    private const int Programs = 400;
    private const int Desks = 2, Tank = 10, TankLevel = 5, Places = 2;

    // Times are whole ticks, which both clocks hold exactly, and so many that two events hardly ever tie by chance.
    private const long LongestDelay = 1L << 32;

    private enum Kind
    {
        Delay,
        Hold,
        HoldWithPriority,
        HoldOrGiveUp,
        HoldWithPreemption,
        Fill,
        Draw,
        Put,
        Get,
        PutRanked,
        GetRanked,
        PutFiltered,
        GetFiltered,
    }

    [Fact]
    public void Random_programs_take_the_same_steps_at_the_same_times()
    {
        var ended = new List<Ending>();
        for (var seed = 0; seed < Programs; seed++)
        {
            var program = RandomProgram(new Random(seed));
            var (theirs, ours) = (OnSimSharp(program).Order().ToList(), OnSojourn(program).Order().ToList());
            Assert.True(theirs.SequenceEqual(ours),
                $"Seed {seed}: {theirs.Except(ours).FirstOrDefault()} is not {ours.Except(theirs).FirstOrDefault()}.");
            ended.AddRange(ours);
        }

        Assert.All(Enum.GetValues<Kind>(), kind =>
            Assert.True(ended.Count(each => each.Kind == kind) > 500, $"Few of {kind} ran."));
        Assert.All([Kind.HoldOrGiveUp, Kind.HoldWithPreemption],
            kind => Assert.True(ended.Count(each => each.Kind == kind && each.Value < 0) > 20));
    }

    private static Step[][] RandomProgram(Random random)
    {
        var kinds = Enum.GetValues<Kind>();
        long Time() => random.NextInt64(1, LongestDelay);
        Step Next() => new(
            kinds[random.Next(kinds.Length)],
                Pause: Time() / 4, Time(), Patience: Time() / 8, random.Next(Desks), Number: random.Next(1, 5));
        var count = random.Next(5, 40);
        return [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, 8).Select(_ => Next()).ToArray())];
    }

    private static List<Ending> OnSojourn(Step[][] program)
    {
        var (sim, log) = (new Simulation(), new List<Ending>());
        Resource[] Open(bool preemptive) =>
            [.. Enumerable.Range(1, Desks).Select(desk => new Resource(sim, desk, preemptive))];
        var (plain, ranked, preemptive, tank) = (Open(false), Open(false), Open(true), new Container(sim, Tank, TankLevel));
        var (fifo, sorted, choosy) =
            (new Store<int>(sim, Places), new Store<int>(sim, Places, Comparer<int>.Default), new Store<int>(sim, Places));
        foreach (var (id, steps) in program.Index())
            sim.Start(Run(id, steps));
        sim.Run();
        return log;

        async SimProcess Run(int id, Step[] steps)
        {
            foreach (var (index, step) in steps.Index())
            {
                await sim.Delay(step.Pause);
                var value = await (step.Kind switch
                {
                    Kind.Delay => Do(sim.Delay(step.Time)),
                    Kind.Hold => Hold(plain[step.Desk].Acquire().Within(double.PositiveInfinity), step),
                    Kind.HoldOrGiveUp => Hold(plain[step.Desk].Acquire().Within(step.Patience), step),
                    Kind.HoldWithPriority => Use(ranked[step.Desk], step),
                    Kind.HoldWithPreemption => Use(preemptive[step.Desk], step),
                    Kind.Fill => Do(tank.Put(step.Number)),
                    Kind.Draw => Do(tank.Get(step.Number)),
                    Kind.Put => Do(fifo.Put(step.Number)),
                    Kind.PutRanked => Do(sorted.Put(step.Number)),
                    Kind.PutFiltered => Do(choosy.Put(step.Number)),
                    Kind.Get => Take(fifo.Get()),
                    Kind.GetRanked => Take(sorted.Get()),
                    _ => Take(choosy.Get(item => item != step.Number)),
                });
                log.Add(new Ending(id, index, step.Kind, (long)sim.Now, value));
            }
        }

        static async SimProcess<int> Take(Wait<int> wait) => await wait;

        static async SimProcess<int> Do(Wait wait)
        {
            await wait;
            return 0;
        }

        async SimProcess<int> Hold(Wait<WaitResult<Lease>> wait, Step step)
        {
            using var lease = await wait;
            return lease.Completed ? await Do(sim.Delay(step.Time)) : -1;
        }

        async SimProcess<int> Use(Resource desk, Step step)
        {
            using var lease = await desk.Acquire(priority: step.Number - 2);
            return await sim.Delay(step.Time).OrInterrupt() is null ? 0 : -1;
        }
    }

    private static List<Ending> OnSimSharp(Step[][] program)
    {
        var (env, log) = (new SimSharp.Simulation(), new List<Ending>());
        T[] Open<T>(Func<int, T> make) => [.. Enumerable.Range(1, Desks).Select(make)];
        var (plain, ranked) =
            (Open(units => new SimSharp.Resource(env, units)), Open(units => new SimSharp.PriorityResource(env, units)));
        var (preemptive, tank) =
            (Open(units => new SimSharp.PreemptiveResource(env, units)), new SimSharp.Container(env, Tank, TankLevel));
        var (fifo, sorted, choosy) =
            (new SimSharp.Store(env, Places), new SimSharp.PriorityStore(env, Places),
                new SimSharp.FilterStore(env, Places));
        foreach (var (id, steps) in program.Index())
            env.Process(Run(id, steps));
        env.Run();
        return log;

        SimSharp.Event After(long ticks) => env.Timeout(TimeSpan.FromTicks(ticks));

        IEnumerable<SimSharp.Event> Run(int id, Step[] steps)
        {
            foreach (var (index, step) in steps.Index())
            {
                yield return After(step.Pause);
                var wait = step.Kind switch
                {
                    Kind.Delay => After(step.Time),
                    Kind.Hold or Kind.HoldOrGiveUp => plain[step.Desk].Request(),
                    Kind.HoldWithPriority => ranked[step.Desk].Request(step.Number),
                    Kind.HoldWithPreemption => preemptive[step.Desk].Request(step.Number, preempt: true),
                    Kind.Fill => tank.Put(step.Number),
                    Kind.Draw => tank.Get(step.Number),
                    Kind.Put => fifo.Put(step.Number),
                    Kind.PutRanked => sorted.Put(step.Number, priority: step.Number),
                    Kind.PutFiltered => choosy.Put(step.Number),
                    Kind.Get => fifo.Get(),
                    Kind.GetRanked => sorted.Get(),
                    _ => choosy.Get(item => (int)item != step.Number),
                };
                yield return step.Kind == Kind.HoldOrGiveUp ? wait | After(step.Patience) : wait;
                var value = wait is SimSharp.StoreGet ? (int)wait.Value : 0;
                if (wait is SimSharp.Request request)
                {
                    if (request.IsProcessed)
                        yield return After(step.Time);
                    value = !request.IsProcessed || env.ActiveProcess.HandleFault() ? -1 : 0;
                    request.Dispose();
                }

                log.Add(new Ending(id, index, step.Kind, (env.Now - env.StartDate).Ticks, value));
            }
        }
    }

    private sealed record Step(Kind Kind, long Pause, long Time, long Patience, int Desk, int Number);

    private sealed record Ending(int Process, int Step, Kind Kind, long Time, int Value) : IComparable<Ending>
    {
        public int CompareTo(Ending other) => (Process, Step).CompareTo((other.Process, other.Step));
    }
}
