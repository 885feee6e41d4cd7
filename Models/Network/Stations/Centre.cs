using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>
/// A running station (a service centre). It draws each job's work on arrival, so that models with other
/// disciplines or capacities see the same jobs. Who gets in is the business of its <see cref="Admission"/>.
/// </summary>
internal abstract class Centre : Receiver
{
    private readonly (Distribution? Service, RandomStream? Stream)[] _work;
    private long _arrivals;

    protected Centre(StationContext context)
    {
        (Context, Simulation, Jobs, Meter) = (context, context.Simulation, context.Jobs, context.Meter);
        _work = new (Distribution?, RandomStream?)[context.Classes.Count];
        Exits = new Receiver[context.Classes.Count];
        Meter.Servers = context.Station.Servers;
        Admission = Admission.For(this);
    }

    public StationContext Context { get; }

    public Meter Meter { get; }

    /// <summary>Null when every job is let in.</summary>
    public Admission? Admission { get; }

    /// <summary>Where jobs are to be sent.</summary>
    public Receiver Entrance => (Receiver?)Admission ?? this;

    /// <summary>
    /// Where served jobs go, by class. Set these, <see cref="Lost"/> and <see cref="Abandoned"/> before use.
    /// </summary>
    public Receiver[] Exits { get; }

    public Receiver? Lost { get; set; }

    public Receiver? Abandoned { get; set; }

    /// <summary>The jobs on their way here, less the finished ones here that are choosing where to go.</summary>
    public int Expected { get; set; }

    public override Centre Destination => this;

    protected Simulation Simulation { get; }

    protected JobTable Jobs { get; }

    public override void Receive(int job)
    {
        Arrive(job);
        Enqueue(job);
    }

    /// <summary>Counts a job as present. Next it is enqueued, refused or kept outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Job Arrive(int job)
    {
        ref var state = ref Jobs[job];
        state.Arrived = Simulation.Now;
        state.Started = double.NaN;
        state.Order = _arrivals++;
        if (state.BringsWork)
            state.BringsWork = false;
        else
            state.Work = DrawWork(state.Class);
        var meter = Meter;
        meter.Advance();
        meter.Arrive(job);
        return ref state;
    }

    /// <summary>Gives a place to a job that has arrived.</summary>
    public abstract void Enqueue(int job);

    /// <summary>
    /// Gives a place to a job that has waited outside. It joins the line as a new arrival does, unless the order of
    /// arrival may be its very rank.
    /// </summary>
    public void LetIn(int job)
    {
        Meter.Advance();
        if (!Context.Features.HasAny(Feature.LifoPreemptive | Feature.OwnDiscipline))
            Jobs[job].Order = _arrivals++;
        Enqueue(job);
    }

    /// <summary>Notes that a job which has arrived waits outside for a place.</summary>
    public virtual void KeepOutside(int job)
    {
    }

    /// <summary>Turns away the job that has just arrived.</summary>
    public void Refuse(int job)
    {
        Meter.Refuse(job);
        Lost!.Receive(job);
    }

    /// <summary>Ends a visit in the totals. The caller then hands the job on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Leave(int job, ref Job state, double wait, Outcome outcome)
    {
        state.EarlierWaits += wait;
        state.HasVisited = true;
        Meter.Leave(
            job, new Stay(state.Arrived, Simulation.Now - state.Arrived, wait, state.Started != state.Arrived, outcome));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DrawWork(int jobClass)
    {
        ref var work = ref _work[jobClass];
        if (work.Service is null)
            work = OpenWorkStream(jobClass);
        return work.Service!.Draw(work.Stream!);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (Distribution?, RandomStream) OpenWorkStream(int jobClass)
    {
        var name = Context.Classes[jobClass].Name;
        return (Context.Station.ServiceFor(name), Context.Stream("service", name));
    }
}
