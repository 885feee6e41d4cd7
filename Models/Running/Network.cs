using Sojourn.Engine;
using static System.FormattableString;

namespace Sojourn.Models;

/// <summary>
/// One replication of a model: its stations, routes and sources, wired together on a simulation of their own.
/// </summary>
internal sealed class Network
{
    private readonly Model _model;
    private readonly Meter[] _meters;
    private readonly Receiver _wayOut;
    private readonly double? _cycle;
    private readonly Timetable? _timetable;

    public Network(Blueprint blueprint, long replication, Ledger[] ledgers, MemoryClaim? memory = null)
    {
        _model = blueprint.Model;
        _cycle = blueprint.Periods.Count > 0 ? blueprint.Periods[^1].To : null;
        Simulation = new Simulation(blueprint.Options.Seed, replication) { Cancellation = blueprint.Options.Cancellation };
        _meters = [.. ledgers.Select(ledger => new Meter(Simulation, ledger))];
        var jobs = new JobTable(blueprint.MostJobsPresent, () => Overflow(blueprint), memory);
        Boundary = new Boundary(Simulation, jobs, _model.IsNetwork ? _meters[^1] : null, _model.Classes.Count);
        var sites = _model.Stations.Select((station, index) =>
            new Site(Simulation, jobs, station, _model.Classes, _meters[index])
            {
                CanBeBlocked = blueprint.CanBeBlocked[index],
            });
        Centres = [.. sites.Select(site => site.Station.Discipline.Build(site))];
        _wayOut = Boundary.WayOut(Outcome.Served);
        Connect(blueprint);
        _timetable = _cycle is null ? null : new Timetable(Simulation, blueprint.Periods, Centres);
        Observe(blueprint);
        StartingJobs.Place(_model, this);
        StartSources();
    }

    public Simulation Simulation { get; }

    public Boundary Boundary { get; }

    public IReadOnlyList<Centre> Centres { get; }

    private int Fullest => Centres.Index().MaxBy(each => each.Item.Meter.Present).Index;

    /// <summary>Runs to a time, and brings the records up to it.</summary>
    public void RunUntil(double time)
    {
        Simulation.Advance(time);
        Flush();
    }

    /// <summary>Runs until that many more jobs have arrived.</summary>
    public void RunArrivals(long count)
    {
        Boundary.PauseAt = Boundary.Arrivals + count;
        _timetable?.PausesWhenAlone = true;
        var ranDry = Simulation.Advance(double.PositiveInfinity) || _timetable is { IsAlone: true };
        Boundary.PauseAt = long.MaxValue;
        _timetable?.PausesWhenAlone = false;
        Flush();
        if (ranDry)
        {
            throw new ModelException(
                Invariant($"Nothing more can happen after time {Simulation.Now:G6}: the jobs present wait for others that ")
                + "cannot come, as for a full batch. Add jobs, or let a partial batch start.");
        }
    }

    /// <summary>With schedules, runs on to the end of the cycle, so that each period gets its due weight.</summary>
    public void FinishCycle()
    {
        if (_cycle is { } cycle)
            RunUntil(Math.Max(Simulation.Now, Math.Ceiling(Simulation.Now / cycle) * cycle));
    }

    /// <summary>Runs until that many jobs have arrived in all, and the last has left or nothing more can happen.</summary>
    public void RunOut(long arrivals)
    {
        if (arrivals > Boundary.Arrivals)
            RunArrivals(arrivals - Boundary.Arrivals);
        while (Boundary.Jobs.Added > Boundary.Jobs.Removed && _timetable is not { IsAlone: true } && Simulation.AdvanceOne())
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

    /// <summary>From now on, writes to other ledgers.</summary>
    public void RecordInto(Ledger[] ledgers)
    {
        for (var index = 0; index < _meters.Length; index++)
            _meters[index].Ledger = ledgers[index];
    }

    public Receiver EntryOf(JobClass jobs) => Follow(_model.EntryOf(jobs), $"enters\0{jobs.Name}");

    public ModelException Unbounded(int station) => new(
        Invariant($"Station \"{_model.Stations[station].Name}\" holds {Centres[station].Meter.Present:N0} jobs ")
        + Invariant($"at time {Simulation.Now:G6}, and its queue seems to grow without bound. ")
        + "Add servers or places where jobs are held up, or look at a horizon with --until.");

    private ModelException Overflow(Blueprint blueprint) => new(
        Invariant($"Station \"{_model.Stations[Fullest].Name}\" holds {Centres[Fullest].Meter.Present:N0} jobs ")
        + Invariant($"at time {Simulation.Now:G6}, and its queue seems to grow without bound. A replication may keep ")
        + Invariant($"{blueprint.MostJobsPresent:N0} jobs present, which is {Blueprint.JobsInMemory.Name}. ")
        + "Add servers, set a capacity, or " + blueprint.Options switch
        {
            { AtTime: not null } => $"lower {OptionNames.AtTime}.",
            { Until: not null } => $"lower {OptionNames.Until}.",
            _ => $"look at a horizon with {OptionNames.Until}.",
        },
        Blueprint.JobsInMemory.Cause);

    private void Connect(Blueprint blueprint)
    {
        var (lost, abandoned) = (Boundary.WayOut(Outcome.Lost), Boundary.WayOut(Outcome.Abandoned));
        foreach (var (index, centre) in Centres.Index())
        {
            (centre.Lost, centre.Abandoned) = (lost, abandoned);
            foreach (var jobClass in blueprint.ClassesAt[index])
            {
                var (jobs, name) = (_model.Classes[jobClass], centre.Site.Station.Name);
                var next = jobs.Routes.TryGetValue(name, out var route)
                    ? Follow(route, $"route\0{name}\0{jobs.Name}")
                    : _wayOut;
                centre.Exits[jobClass] =
                    jobs.IsClosed ? Boundary.ClosedStep(next, _model.ReferenceStationOf(jobs) == index) : next;
            }
        }
    }

    private Receiver Follow(Route route, string stream)
    {
        Centre[] among = [.. route.Reachable.Select(station => Centres[_model.IndexOf(station)])];
        if (route.Policy is { } policy)
            return new PolicyFork(policy, among, Simulation.Stream(stream));
        Receiver[] exit = route.ExitProbability > 0 ? [_wayOut] : [];
        Receiver[] branches = [.. among.Select(centre => centre.Entrance), .. exit];
        if (branches.Length == 1)
            return branches[0];
        var cumulative = RandomStream.RunningSums(route.Probabilities!.Where(p => p > 0).Take(branches.Length - 1));
        return new ChanceFork(branches, cumulative, Simulation.Stream(stream));
    }

    private void Observe(Blueprint blueprint)
    {
        if (_model.Classes.Count > 1)
        {
            foreach (var (index, meter) in _meters.Index())
                meter.Attach(new ClassObserver(meter, Boundary.Jobs, blueprint.ClassesAt[index]));
        }

        foreach (var centre in Centres)
        {
            if (_timetable is not null)
                centre.Meter.Attach(new PeriodObserver(centre.Meter, _timetable));
            if (blueprint.Extras.Work)
                centre.Meter.Attach(new WorkObserver(centre.Site, blueprint.Extras));
            if (blueprint.Options.Trace is { } trace)
                centre.Meter.Attach(new TraceObserver(centre.Site, trace));
        }
    }

    private void StartSources()
    {
        foreach (var (index, jobs) in _model.Classes.Index().Where(each => !each.Item.IsClosed))
        {
            var inlet = new Inlet(Boundary, index, jobs, EntryOf(jobs));
            if (jobs.Sources is { } sources)
            {
                var source = new FiniteSource(inlet, jobs.Gap!);
                Boundary.ReturnTo(source, index);
                for (var idle = sources - StartingJobs.InitialOf(_model, index); idle > 0; idle--)
                    source.StartThinking();
            }
            else
            {
                _ = jobs switch
                {
                    { Replay: { } log } => new ReplaySource(inlet, log),
                    { ArrivalSchedule: { } rates } => new ScheduledSource(inlet, rates),
                    _ => (Alarm)new RenewalSource(inlet, jobs.Gap!),
                };
            }
        }
    }
}
