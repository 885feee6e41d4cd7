namespace Sojourn.Reports;

/// <summary>A traced run, and the gaps between departures from one of its stations, in units of their mean.</summary>
internal sealed class DepartureGaps
{
    private readonly double[][] _gapsByReplication;
    private readonly Doubt _doubt;

    public DepartureGaps(LessonRunner runner, Model model, string station, long jobs)
    {
        var departures = new SortedDictionary<long, List<double>>();
        Run = runner.Run(station, model, runner.Options with { Jobs = jobs, Trace = ReplicationTotals });
        var rate = Run.Result.Solution!.Flow(station)!.Value;
        _gapsByReplication =
            [.. departures.Values.Select(times => GapsOf(times.FindAll(time => time > Run.Result.WarmUpTime)))];
        _doubt = Run.Read(Metric.InSystem, station)!.Doubt;

        void ReplicationTotals(Visit visit)
        {
            if (!departures.TryGetValue(visit.Replication, out var times))
                departures[visit.Replication] = times = [];
            if (visit.Station == station)
                times.Add(visit.Left);
        }

        double[] GapsOf(List<double> times) => [.. times.Zip(times.Skip(1), (earlier, later) => (later - earlier) * rate)];
    }

    public LessonRun Run { get; }

    /// <summary>The share of gaps that pass a test, which also sees the gap after each.</summary>
    public Estimator Share(Func<double, double, bool> test)
    {
        var (passed, all) = (new double[_gapsByReplication.Length], new double[_gapsByReplication.Length]);
        foreach (var (replication, gaps) in _gapsByReplication.Index())
        {
            for (var i = 1; i < gaps.Length; i++)
                passed[replication] += test(gaps[i - 1], gaps[i]) ? 1 : 0;
            all[replication] = Math.Max(0, gaps.Length - 1);
        }

        var share = new RatioEstimator(passed, all, 1 / all.Sum(), isShare: true);
        if (_doubt != Doubt.None)
            share.Doubt = _doubt;
        return share;
    }
}
