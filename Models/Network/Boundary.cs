using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>
/// Where jobs enter and leave a network. It counts them, and measures them end to end. The meter is null for a lone station,
/// whose own meter gives the same totals.
/// </summary>
internal sealed class Boundary(Simulation simulation, JobTable jobs, Meter? meter, int classes)
{
    private FiniteSource?[]? _sources;

    public Simulation Simulation => simulation;

    public JobTable Jobs => jobs;

    /// <summary>Arrivals from outside, and closed jobs' arrivals at stations.</summary>
    public long Arrivals { get; private set; }

    /// <summary>The run pauses when <see cref="Arrivals"/> reaches this.</summary>
    public long PauseAt { get; set; } = long.MaxValue;

    /// <summary>Sends the jobs of a class back to their finite population when they leave.</summary>
    public void ReturnTo(FiniteSource source, int jobClass) => (_sources ??= new FiniteSource?[classes])[jobClass] = source;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountArrival()
    {
        if (++Arrivals >= PauseAt)
            simulation.Pause();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Enter(int jobClass)
    {
        var job = jobs.Add(jobClass, simulation.Now);
        if (meter is not null)
            MeasureEntry(meter, job);
        return job;
    }

    public Receiver WayOut(Outcome outcome) => new Sink(this, outcome);

    /// <summary>
    /// The step before a closed job's route; <paramref name="endsCycle"/> at its class's reference station.
    /// </summary>
    public Receiver ClosedStep(Receiver route, bool endsCycle) => new CycleCounter(this, route, endsCycle);

    private static void MeasureEntry(Meter meter, int job)
    {
        meter.Advance();
        meter.Arrive(job);
    }

    private void MeasureExit(Meter meter, int job, Outcome outcome)
    {
        ref var state = ref jobs[job];
        meter.Advance();
        if (state.HasVisited || outcome != Outcome.Lost)
            meter.Leave(job, new Stay(state.Entered, simulation.Now - state.Entered, state.EarlierWaits, false, outcome));
        else
            meter.Refuse(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exit(int job, Outcome outcome)
    {
        if (meter is not null)
            MeasureExit(meter, job, outcome);
        _sources?[jobs[job].Class]?.StartThinking();
        jobs.Remove(job);
    }

    private void Circulate(int job, bool endsCycle)
    {
        CountArrival();
        if (!endsCycle)
            return;
        MeasureExit(meter!, job, Outcome.Served);
        (jobs[job].Entered, jobs[job].EarlierWaits) = (simulation.Now, 0);
        meter!.Arrive(job);
    }

    private sealed class Sink(Boundary boundary, Outcome outcome) : Receiver
    {
        public override void Receive(int job) => boundary.Exit(job, outcome);
    }

    private sealed class CycleCounter(Boundary boundary, Receiver route, bool endsCycle) : Receiver
    {
        public override void Receive(int job)
        {
            Pass(job);
            route.Receive(job);
        }

        public override Receiver NextStop(int job) => route.NextStop(job);

        public override void Pass(int job) => boundary.Circulate(job, endsCycle);
    }
}
