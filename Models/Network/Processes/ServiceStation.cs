namespace Sojourn.Models;

/// <summary>
/// A <see cref="Station"/> that runs on your own simulation, for processes to visit. It has all that a model's station
/// has: any discipline, capacity, speeds, shifts, patience, retries and bulk service.
/// </summary>
public sealed partial class ServiceStation
{
    private static readonly MemoryLimit Jobs = RunPlan.JobsInMemory with { Ceiling = 100_000_000 };

    private readonly StationContext _context;
    private readonly ClockedCentre _centre;
    private readonly Model _model;
    private readonly Station _described;
    private readonly ObjectPool _requests;
    private readonly Dictionary<int, VisitRequest> _visitors = [];
    private readonly Statistics _statistics;

    /// <summary>
    /// Puts a station on a simulation. One with shifts must be made at time 0, and never runs out of events.
    /// </summary>
    /// <param name="simulation">The simulation that it belongs to.</param>
    /// <param name="station">Its description. Its name keys its random streams, so give each station its own.</param>
    /// <param name="classes">The classes that visit, if there are several. Only their names and priorities count.</param>
    /// <exception cref="ModelException">The description is not well formed.</exception>
    public ServiceStation(Simulation simulation, Station station, params IReadOnlyList<JobClass> classes)
    {
        _described = station;
        _model = Check(simulation, station, classes is [] ? [new JobClass("jobs")] : classes);
        var jobs = new JobTable(Jobs.Most, () => new ModelException(Invariant(
            $"Station \"{station.Name}\" holds {Jobs.Most:N0} jobs, which is {Jobs.Name}. Set a capacity.")));
        _context = new StationContext(
            simulation, jobs, _model, 0, new Meter(simulation, new MeterTotals(new OptionalStatistics([]))))
        {
            JobsMayWithdraw = true,
        };
        _centre = (ClockedCentre)CentreFactory.Build(_context);
        (_requests, _statistics) = (new(simulation, this), new(_context));
        var exit = new Exit(this);
        Array.Fill(_centre.Exits, _centre.Lost = _centre.Abandoned = exit);
        _context.Meter.Attach(_statistics);
        _context.Meter.Attach(new TraceObserver(_context, exit.Note));
        if (station.Shifts is not null)
            _ = new ScheduleClock(simulation, Period.Of(_model), [_centre]);
        for (var count = station.Initial; count > 0; count--)
            _centre.Receive(jobs.Add(ClassWithService(null), simulation.Now));
    }

    /// <summary>The station's name.</summary>
    public string Name => _context.Station.Name;

    /// <summary>The number of jobs present, now and over time.</summary>
    public Gauge InSystem => _statistics.InSystem;

    /// <summary>The number of jobs present and not in service, now and over time.</summary>
    public Gauge InQueue => _statistics.InQueue;

    /// <summary>The time present, over admitted jobs, those that abandon included.</summary>
    public Tally Sojourn => _statistics.Sojourn;

    /// <summary>The time present and not in service, over the same jobs.</summary>
    public Tally Wait => _statistics.Wait;

    /// <summary>The share of time that one server is busy.</summary>
    public double Utilization => _statistics.Utilization;

    /// <summary>How many visits have ended in that way.</summary>
    public long Count(Outcome outcome) => _statistics.Outcomes[(int)outcome];

    /// <summary>
    /// Brings a job, waits until it leaves, and tells how it fared. If the wait is withdrawn, by a timeout or an
    /// interrupt, the job abandons at once, unless it is in a batch that has begun.
    /// </summary>
    /// <param name="work">The job's work; by default it is drawn from the station's service distribution.</param>
    /// <param name="jobClass">The name of the job's class; by default the first.</param>
    public Wait<Visit> Visit(double? work = null, string? jobClass = null)
    {
        _context.Simulation.RequireAccess();
        var index = work is null ? ClassWithService(jobClass) : IndexOf(jobClass);
        Require.NonNegative(work ?? 0, nameof(work));
        var request = _requests.Rent<VisitRequest>();
        (request.Class, request.Work) = (index, work);
        return new Wait<Visit>(request);
    }

    // A one-station model reuses the usual checks. Its service and arrival rate are placeholders.
    private static Model Check(Simulation simulation, Station station, IReadOnlyList<JobClass> classes)
    {
        if (station.Shifts is not null && simulation.Now > 0)
        {
            throw new ModelException(
                $"Station \"{station.Name}\" has shifts, which count from time 0. Make it before the run.");
        }

        return new Model(
            [station with { Service = station.Service ?? Distribution.Constant(1) }],
            classes.Select(jobs => new JobClass(jobs.Name) { Priority = jobs.Priority, ArrivalRate = 1 }));
    }

    private int IndexOf(string? jobClass) => jobClass is null ? 0 : _model.IndexOfClass(jobClass);

    private int ClassWithService(string? jobClass) =>
        IndexOf(jobClass) is var index && _described.ServiceFor(_model.Classes[index].Name) is not null
            ? index
            : throw new ModelException(
                $"Station \"{Name}\" has no service distribution for class \"{_model.Classes[index].Name}\". "
                + "Give it one, or pass the work to Visit.");
}
