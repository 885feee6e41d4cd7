using System.Collections.ObjectModel;

namespace Sojourn.Models;

/// <summary>
/// A kind of job: how it arrives and where it goes. Give exactly one of <see cref="ArrivalRate"/>,
/// <see cref="Interarrival"/>, <see cref="ArrivalSchedule"/>, <see cref="Replay"/> and <see cref="Population"/>.
/// </summary>
/// <param name="Name">Unique in its model. It keys the class's random streams.</param>
public sealed record JobClass(string Name)
{
    /// <summary>The rate of Poisson arrivals; with <see cref="Sources"/>, the rate for each idle source.</summary>
    public double? ArrivalRate { get; init; }

    /// <summary>The time between arrivals; with <see cref="Sources"/>, the time that a source stays idle.</summary>
    public Distribution? Interarrival { get; init; }

    /// <summary>The rate of Poisson arrivals, by time.</summary>
    public Schedule? ArrivalSchedule { get; init; }

    /// <summary>Recorded arrivals to play back.</summary>
    public ArrivalLog? Replay { get; init; }

    /// <summary>The number of jobs of a closed class, which circulate for ever.</summary>
    public int? Population { get; init; }

    /// <summary>The size of a finite population. A source is idle unless its job is in the network.</summary>
    public int? Sources { get; init; }

    /// <summary>The number of jobs in each arrival.</summary>
    public BatchSize Batch { get; init; } = BatchSize.Constant(1);

    /// <summary>The rank at priority stations; 0 is served first.</summary>
    public int Priority { get; init; }

    /// <summary>Where jobs arrive, or closed jobs start; the first station by default.</summary>
    public Route? Enters { get; init; }

    /// <summary>Where jobs go next, by the station that they leave. With no route, they leave the network.</summary>
    public IReadOnlyDictionary<string, Route> Routes { get; init => field = value.ToDictionary().AsReadOnly(); } =
        ReadOnlyDictionary<string, Route>.Empty;

    /// <summary>The keys for arrivals as one value. The class must have passed its checks.</summary>
    internal ArrivalProcess Arrivals =>
        Population is { } jobs ? new ArrivalProcess.Closed(jobs)
        : Replay is { } log ? new ArrivalProcess.Replayed(log)
        : ArrivalSchedule is { } rates ? new ArrivalProcess.Scheduled(rates)
        : Sources is { } count ? new ArrivalProcess.FiniteSources(Gap, count)
        : new ArrivalProcess.Renewal(Gap);

    internal bool IsClosed => Population is not null;

    /// <summary>Whether it has a fixed number of jobs: it is closed, or has finite sources.</summary>
    internal bool IsBounded => (Population ?? Sources) is not null;

    /// <summary>Jobs per unit time in the long run; 0 where a population or a log bounds their number.</summary>
    internal double OfferedRate => IsBounded ? 0 : Batch.Mean * Arrivals.Rate;

    private Distribution Gap => Interarrival ?? Distribution.ExponentialWithRate(ArrivalRate!.Value);
}
