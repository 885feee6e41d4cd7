using System.Collections.ObjectModel;

namespace Sojourn.Models;

/// <summary>A place where jobs wait and are served.</summary>
/// <param name="Name">Unique in its model. It keys the station's random streams.</param>
/// <param name="Service">The work that a job brings, unless <see cref="ServiceByClass"/> has its class.</param>
public sealed record Station(string Name, Distribution? Service = null)
{
    /// <summary>Stands for infinity in <see cref="Servers"/> and <see cref="Capacity"/>.</summary>
    public const int Unlimited = int.MaxValue;

    /// <summary>The number of servers, 1 by default; <see cref="Unlimited"/> makes a pure delay.</summary>
    public int Servers { get; init; } = 1;

    /// <summary>
    /// The number of servers by time, in place of <see cref="Servers"/>. One that goes off shift finishes its job.
    /// </summary>
    public Schedule? Shifts { get; init; }

    /// <summary>The number of places, those in service included.</summary>
    public int Capacity { get; init; } = Unlimited;

    /// <summary>The order of service; first come, first served by default.</summary>
    public Discipline Discipline { get; init; } = Discipline.Fcfs;

    /// <summary>The work that jobs bring, by the name of their class.</summary>
    public IReadOnlyDictionary<string, Distribution> ServiceByClass
    {
        get;
        init => field = value.ToDictionary().AsReadOnly();
    } = ReadOnlyDictionary<string, Distribution>.Empty;

    /// <summary>The work that each busy server does per unit time with 1, 2, … jobs present. The last repeats.</summary>
    public IReadOnlyList<double> Speed { get; init => field = [.. value]; } = [1];

    /// <summary>The probability that an arrival joins when 0, 1, … jobs are present. The last repeats.</summary>
    public IReadOnlyList<double> Join { get; init => field = [.. value]; } = [1];

    /// <summary>How long a job waits for its service to begin before it abandons the station and the network.</summary>
    public Distribution? Patience { get; init; }

    /// <summary>How long a job that finds the station full stays in orbit before it tries again.</summary>
    public Distribution? Retry { get; init; }

    /// <summary>Serves several jobs at once.</summary>
    public BulkService? Bulk { get; init; }

    /// <summary>What happens to a job that comes from another station and finds this one full.</summary>
    public WhenFull WhenFull { get; init; }

    /// <summary>The number of jobs present at time 0. They are of the first open class that visits.</summary>
    public int Initial { get; init; }

    internal bool IsDelay => Servers == Unlimited && Shifts is null;

    internal bool HasConstantSpeed => Speed.All(speed => speed == Speed[0]);

    internal bool HasBalking => Join.Any(probability => probability < 1);

    internal bool CanRefuse => HasBalking || MostHeld != Unlimited;

    internal bool CanAbandon => Patience is not null;

    internal bool CanLose => CanRefuse || CanAbandon;

    internal bool Blocks => WhenFull == WhenFull.Block;

    /// <summary>The most jobs that it can hold. Those in orbit count as present, and have no limit.</summary>
    internal int MostHeld => Retry is null ? Capacity : Unlimited;

    /// <summary>The servers on the largest shift.</summary>
    internal double MostServers => Shifts?.Steps.Max(step => step.Value) ?? Servers;

    /// <summary>The time average of the servers on duty.</summary>
    internal double MeanServers => IsDelay ? double.PositiveInfinity : Shifts?.Mean ?? Servers;

    /// <summary>The most jobs that one server takes at once.</summary>
    internal int BulkSize => Bulk?.Size ?? 1;

    /// <summary>The fewest jobs with which a server starts.</summary>
    internal int LeastBulk => Bulk is { Mode: BulkMode.Full } ? Bulk.Size : 1;

    internal Distribution? ServiceFor(string jobClass) => ServiceByClass.GetValueOrDefault(jobClass) ?? Service;

    internal double SpeedWith(int present) => Speed[Math.Clamp(present, 1, Speed.Count) - 1];

    internal double JoinWith(int present) => Join[Math.Min(present, Join.Count - 1)];
}
