using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>When jobs left one station, in each replication of a traced run.</summary>
internal sealed class DepartureLog(string station)
{
    private readonly SortedDictionary<long, List<double>> _times = [];

    /// <summary>The share of gaps that pass a test, which also sees the gap after each.</summary>
    public static Reading Share(double[][] gaps, Func<double, double, bool> test, Doubt doubt)
    {
        var (passed, all) = (new double[gaps.Length], new double[gaps.Length]);
        foreach (var (replication, own) in gaps.Index())
        {
            for (var i = 1; i < own.Length; i++)
                passed[replication] += test(own[i - 1], own[i]) ? 1 : 0;
            all[replication] = Math.Max(0, own.Length - 1);
        }

        var share = new RatioReading(passed, all, 1 / all.Sum(), isShare: true);
        if (doubt != Doubt.None)
            share.Doubt = doubt;
        return share;
    }

    public void Add(Visit visit)
    {
        if (visit.Station != station)
            return;
        if (!_times.TryGetValue(visit.Replication, out var times))
            _times[visit.Replication] = times = [];
        times.Add(visit.Left);
    }

    /// <summary>Each replication's gaps from a time on, as multiples of a unit.</summary>
    public double[][] Gaps(double from, double unit) =>
        [.. _times.Values.Select(times => times.Zip(times.Skip(1)).Where(pair => pair.First > from).Select(pair => (pair.Second - pair.First) / unit).ToArray())];
}
