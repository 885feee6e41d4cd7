using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>The totals from which every metric of one station, class or period is estimated.</summary>
internal sealed class ReplicationTotals(OptionalStatistics optional)
{
    private readonly bool _hasOptional = optional.AnyForStays;

    // By the number present: the time spent at it, and the arrivals that found it.
    private Level[] _levels = [];
    private Moments _wait;

    public IReadOnlyList<Level> Levels => _levels;

    public double Duration => Sum((_, level) => level.Time);

    public double Arrivals => Sum((_, level) => level.Arrivals);

    /// <summary>The integral over time of the number present. The next three properties are such integrals too.</summary>
    public double PresentTime
    {
        get
        {
            // The warm-up reads this for every station and batch, which is too often for a delegate.
            var sum = 0.0;
            for (var present = 1; present < _levels.Length; present++)
                sum += present * _levels[present].Time;
            return sum;
        }
    }

    public double WaitingTime { get; private set; }

    public double BusyTime { get; private set; }

    public double ServerTime { get; private set; }

    public long Served { get; set; }

    public long Lost { get; set; }

    public long Abandoned { get; private set; }

    public long Delayed { get; private set; }

    public Tally Sojourn { get; } = new();

    public Moments Wait => _wait;

    public Tally? WaitDistribution { get; } = optional.WaitDistribution ? new Tally() : null;

    /// <summary>For each tail metric asked for: the jobs, or for work the time, beyond its argument.</summary>
    public double[] Beyond { get; } = optional.Tails.Length == 0 ? [] : new double[optional.Tails.Length];

    /// <summary>The integral over time of unfinished work over speed.</summary>
    public double WorkTime { get; set; }

    public double Sum(Func<int, Level, double> term)
    {
        var sum = 0.0;
        for (var present = 0; present < _levels.Length; present++)
            sum += term(present, _levels[present]);
        return sum;
    }

    public void Elapse(double time, int present, int waiting, double busy, int servers)
    {
        ElapseForJobs(time, present, waiting);
        ElapseForServers(time, busy, servers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ElapseForJobs(double time, int present, int waiting)
    {
        WaitingTime += time * waiting;
        At(present).Time += time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ElapseForServers(double time, double busy, int servers)
    {
        BusyTime += time * busy;
        ServerTime += time * servers;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrive(int found) => At(found).Arrivals++;

    /// <summary>Records all of a stay but a completed service, which belongs to the period in which it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Stay stay)
    {
        // Calls that are not inlined come last, so that no register has to be saved across them.
        _wait.Add(stay.Wait);
        Delayed += stay.Delayed ? 1 : 0;
        if (stay.Outcome == Outcome.Abandoned)
            Abandoned++;
        else if (stay.Outcome == Outcome.Lost)
            Lost++;
        if (_hasOptional)
            AddOptional(stay.Arrived, stay.Sojourn, stay.Wait);
        Sojourn.Add(stay.Sojourn);
    }

    private void AddOptional(double arrived, double sojourn, double wait)
    {
        WaitDistribution?.Add(wait);

        // A time that is exactly t, as a constant service is, can come out of the clock a rounding error above it.
        var rounding = (arrived + sojourn) * OptionalStatistics.ClockRounding;
        for (var index = 0; index < Beyond.Length; index++)
        {
            var (kind, at) = optional.Tails[index];
            var time = kind == MetricKind.SojournTail ? sojourn : kind == MetricKind.WaitTail ? wait : 0;
            Beyond[index] += time > at + rounding ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Level At(int present)
    {
        var levels = _levels;
        if ((uint)present < (uint)levels.Length)
            return ref levels[present];
        return ref Grow(present);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref Level Grow(int present)
    {
        Array.Resize(ref _levels, present + Math.Max(16, present / 2));
        return ref _levels[present];
    }

    public struct Level
    {
        public double Time;
        public long Arrivals;
    }
}
