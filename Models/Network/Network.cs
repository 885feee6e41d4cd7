namespace Sojourn.Models;

/// <summary>
/// One replication of a model: its stations, routes and sources, wired together on a simulation of their own.
/// </summary>
internal sealed class Network
{
    private readonly Model _model;
    private readonly Meter[] _meters;
    private readonly Receiver _wayOut;
    private readonly Instant? _instant;
    private readonly ScheduleClock? _scheduleClock;

    public Network(RunPlan plan, long replication, MeterTotals[] meterTotals, MemoryClaim? memory = null)
    {
        _model = plan.Model;
        Simulation = new Simulation(plan.Options.Seed, replication) { Cancellation = plan.Options.Cancellation };
        var canTie = _model.CanTie || (plan.Options.Horizon is not null && Ties.CanMeetHorizon(_model));
        _instant = canTie ? new Instant(Simulation, _model.Tick) : null;
        _meters = [.. meterTotals.Select(totals => new Meter(Simulation, totals))];
        var jobs = new JobTable(plan.MostJobsPresent, () => Overflow(plan), memory);
        Boundary = new Boundary(Simulation, jobs, _model.IsNetwork ? _meters[^1] : null, _model.Classes.Count);
        Centres =
            [.. _model.Stations.Select((_, index) =>
                CentreFactory.Build(new(Simulation, jobs, _model, index, _meters[index]) { Instant = _instant }))];
        _wayOut = Boundary.WayOut(Outcome.Served);
        Connect();
        _scheduleClock = plan.Cycle is null ? null : new ScheduleClock(Simulation, plan.Periods, Centres, _instant);
        Observe(plan);
        StartingJobs.Place(_model, this);
        StartSources();
    }

    public Simulation Simulation { get; }

    public Boundary Boundary { get; }

    public IReadOnlyList<Centre> Centres { get; }

    private int Fullest => Centres.Index().MaxBy(each => each.Item.Meter.Present).Index;

    /// <summary>Runs to a time, and brings the totals up to it.</summary>
    public void RunUntil(double time)
    {
        Simulation.Advance(time);
        _instant?.RunRest();
        Flush();
    }

    /// <summary>Runs until that many more jobs have arrived.</summary>
    public void RunArrivals(long count)
    {
        Boundary.PauseAt = Boundary.Arrivals + count;
        _scheduleClock?.PausesWhenAlone = true;
        var ranDry = Simulation.Advance(double.PositiveInfinity) || _scheduleClock is { IsAlone: true };
        Boundary.PauseAt = long.MaxValue;
        _scheduleClock?.PausesWhenAlone = false;
        Flush();
        if (ranDry)
        {
            throw new ModelException(
                Invariant($"Nothing more can happen after time {Simulation.Now:G6}: the jobs present wait for others that ")
                + "cannot come, as for a full batch. Add jobs, or let a partial batch start.");
        }
    }

    /// <summary>Runs until that many jobs have arrived in all, and the last has left or nothing more can happen.</summary>
    public void RunOut(long arrivals)
    {
        if (arrivals > Boundary.Arrivals)
            RunArrivals(arrivals - Boundary.Arrivals);
        while (Boundary.Jobs.Added > Boundary.Jobs.Removed && _scheduleClock is not { IsAlone: true }
            && Simulation.AdvanceOne())
        {
        }

        Flush();
    }

    public void Flush()
    {
        foreach (var meter in _meters)
            meter.Flush();
    }

    public void Snapshot()
    {
        foreach (var meter in _meters)
            meter.Snapshot();
    }

    /// <summary>From now on, writes to other totals.</summary>
    public void RecordInto(MeterTotals[] meterTotals)
    {
        for (var index = 0; index < _meters.Length; index++)
            _meters[index].Totals = meterTotals[index];
    }

    public Receiver EntryOf(int jobClass) =>
        Follow(_model.Graph.Entry(jobClass), $"enters\0{_model.Classes[jobClass].Name}");

    public ModelException Unbounded(int station) => new(
        Invariant($"Station \"{_model.Stations[station].Name}\" holds {Centres[station].Meter.Present:N0} jobs ")
        + Invariant($"at time {Simulation.Now:G6}, and its queue seems to grow without bound. ")
        + $"Add servers or places where jobs are held up, or look at a horizon with {OptionNames.Until}.")
    {
        Model = _model,
    };

    private ModelException Overflow(RunPlan plan) => new(
        Invariant($"Station \"{_model.Stations[Fullest].Name}\" holds {Centres[Fullest].Meter.Present:N0} jobs ")
        + Invariant($"at time {Simulation.Now:G6}, and its queue seems to grow without bound. A replication may keep ")
        + Invariant($"{plan.MostJobsPresent:N0} jobs present, which is {RunPlan.JobsInMemory.Name}. ")
        + "Add servers, set a capacity, or " + plan.Options switch
        {
            { AtTime: not null } => $"lower {OptionNames.AtTime}.",
            { Until: not null } => $"lower {OptionNames.Until}.",
            _ => $"look at a horizon with {OptionNames.Until}.",
        },
        RunPlan.JobsInMemory.Cause);

    private void Connect()
    {
        var (lost, abandoned) = (Boundary.WayOut(Outcome.Lost), Boundary.WayOut(Outcome.Abandoned));
        foreach (var (index, centre) in Centres.Index())
        {
            (centre.Lost, centre.Abandoned) = (lost, abandoned);
            foreach (var jobClass in _model.Graph.ClassesAt(index))
            {
                var jobs = _model.Classes[jobClass];
                var next = Follow(_model.Graph.After(index, jobClass), $"route\0{centre.Context.Station.Name}\0{jobs.Name}");
                centre.Exits[jobClass] =
                    jobs.IsClosed ? Boundary.ClosedStep(next, _model.Graph.ReferenceStation(jobClass) == index) : next;
            }
        }
    }

    private Receiver Follow(Move move, string stream)
    {
        var among = Array.ConvertAll(move.Branches, branch => Centres[branch.To]);
        if (move.Policy is { } policy)
            return new PolicyRouter(policy, among, Simulation.Stream(stream));
        Receiver[] exit = move.Exit > 0 ? [_wayOut] : [];
        Receiver[] branches = [.. among.Select(centre => centre.Entrance), .. exit];
        if (branches.Length == 1)
            return branches[0];
        var shares = Array.ConvertAll(move.Branches[..(branches.Length - 1)], branch => branch.Share!.Value);
        return new ProbabilisticRouter(branches, RandomStream.RunningSums(shares), Simulation.Stream(stream));
    }

    private void Observe(RunPlan plan)
    {
        if (_model.Classes.Count > 1)
        {
            foreach (var (index, meter) in _meters.Index())
                meter.Attach(new ClassObserver(meter, Boundary.Jobs, plan.ClassesAt[index]));
        }

        foreach (var centre in Centres)
        {
            if (_scheduleClock is not null)
                centre.Meter.Attach(new PeriodObserver(centre.Meter, _scheduleClock));
            if (plan.Optional.Work)
                centre.Meter.Attach(new WorkObserver(centre.Context, plan.Optional));
            if (plan.Options.Trace is { } trace)
                centre.Meter.Attach(new TraceObserver(centre.Context, trace));
        }
    }

    private void StartSources()
    {
        foreach (var (index, jobs) in _model.Classes.Index().Where(each => !each.Item.IsClosed))
        {
            var arrivalPoint = new ArrivalPoint(Boundary, index, jobs, EntryOf(index), _instant);
            switch (jobs.Arrivals)
            {
                case ArrivalProcess.FiniteSources sources:
                    var source = new FiniteSource(arrivalPoint, sources.Gap);
                    Boundary.ReturnTo(source, index);
                    for (var idle = sources.Count - StartingJobs.InitialOf(_model, index); idle > 0; idle--)
                        source.StartThinking();
                    break;
                case ArrivalProcess.Renewal renewal when _instant is not null:
                    _ = new ExactSource(arrivalPoint, renewal.Gap);
                    break;
                case ArrivalProcess.Renewal renewal:
                    _ = new RenewalSource(arrivalPoint, renewal.Gap);
                    break;
                case ArrivalProcess.Scheduled scheduled:
                    _ = new ScheduledSource(arrivalPoint, scheduled.Rates);
                    break;
                case ArrivalProcess.Replayed replayed:
                    _ = new ReplaySource(arrivalPoint, replayed.Log);
                    break;
            }
        }
    }
}
