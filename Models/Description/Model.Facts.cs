namespace Sojourn.Models;

// What follows from the description as a whole. Stations and classes go by their indices.
public sealed partial class Model
{
    private bool? _canTie;
    private double? _tick;
    private StationBounds?[]? _bounds;

    /// <summary>Whether a job can make more than one visit, or has a choice of station.</summary>
    internal bool IsNetwork => Stations.Count > 1 || Classes.Any(jobs => jobs.Routes.Count > 0);

    /// <summary>Whether two events can fall at one instant, and their order matter.</summary>
    internal bool CanTie => _canTie ??= Ties.CanOccur(this);

    /// <summary>What its fixed times are multiples of; 0 if it has none.</summary>
    internal double Tick => _tick ??= Lattice.TickOf(this);

    internal bool IsReplay => Classes[0].Replay is not null;

    internal IEnumerable<Schedule> Schedules =>
        Stations.Select(station => station.Shifts).Concat(Classes.Select(jobs => jobs.ArrivalSchedule)).OfType<Schedule>();

    /// <summary>Jobs from outside per unit time, with one finite source for each class. It only sizes a run.</summary>
    internal double RoughArrivalRate => Classes.Sum(jobs => jobs.Batch.Mean * jobs.Arrivals.Rate);

    internal IEnumerable<JobClass> VisitorsOf(int station) => Graph.ClassesAt(station).Select(jobClass => Classes[jobClass]);

    /// <summary>The work that a class brings to a station; null if only its log does.</summary>
    internal Distribution? ServiceAt(int station, int jobClass) => Stations[station].ServiceFor(Classes[jobClass].Name);

    internal IEnumerable<Distribution> ServicesAt(int station) =>
        Graph.ClassesAt(station).Select(jobClass => ServiceAt(station, jobClass)).OfType<Distribution>();

    /// <summary>The most jobs that the classes' populations could bring to a station at once.</summary>
    internal int MostVisitors(int station) =>
        (int)Math.Min(Station.Unlimited, VisitorsOf(station).Sum(jobs => (double)jobs.Arrivals.Population));

    internal StationBounds BoundsAt(int station) =>
        (_bounds ??= new StationBounds?[Stations.Count])[station] ??= new(this, station);

    /// <summary>The class of a station's initial jobs: the first open one that visits; −1 if there is none.</summary>
    internal int InitialClassAt(int station) =>
        Graph.ClassesAt(station).FirstOrDefault(jobClass => !Classes[jobClass].IsClosed, -1);

    internal bool CanBeBlocked(int station) => Graph.Next(station).Any(next => Stations[next].Blocks);

    /// <summary>A station that blocks holds up jobs from other stations, but still drops those from outside.</summary>
    internal bool DropsWhenFull(int station) =>
        Stations[station].MostHeld != Station.Unlimited
        && (!Stations[station].Blocks || Graph.ClassesAt(station).Any(jobs => Graph.Entry(jobs).Targets.Contains(station)));

    internal bool CanLose(int station) =>
        Stations[station].HasBalking || Stations[station].CanAbandon || DropsWhenFull(station);
}
