namespace Sojourn.Studies;

/// <summary>
/// Makes one result of runs that differ only in their seed. They count equally, so that a run's length gives it no
/// weight.
/// </summary>
internal static class Pool
{
    public static int CountIn(Grid grid) =>
        grid.Axes.FirstOrDefault(axis => axis.IsSeed) is { } seeds ? grid.Count / seeds.Values.Count : 0;

    public static IEnumerable<SweepPoint> Of(IEnumerable<SweepPoint> points, Manifest manifest) =>
        points.GroupBy(point => point.At.WithoutSeed.ToString()).Select(seeds => Of([.. seeds], manifest));

    private static SweepPoint Of(List<SweepPoint> seeds, Manifest manifest)
    {
        var (at, done) = (seeds[0].At.WithoutSeed, seeds.FindAll(point => point.Status == PointStatus.Done));
        if (done.Count == 0)
            return new(at, seeds[0].IsFinished ? seeds[0].Status : PointStatus.Pending);
        var runs = done.ConvertAll(point => point.Result!);
        var all = manifest.Grid.Count / CountIn(manifest.Grid);
        var partsOfRows = done.SelectMany(point => point.Result!.Rows.Zip(point.Margins)).GroupBy(part => part.First.Key);
        List<Row> rows =
            [.. partsOfRows.Select(parts => Of([.. parts], runs.Max(run => run.Replications), runs[0].Confidence))];
        return new(at, PointStatus.Pooled)
        {
            Result = runs[0] with
            {
                Jobs = runs.Sum(run => run.Jobs),
                Events = runs.Sum(run => run.Events),
                Replications = runs.Sum(run => run.Replications),
                WarmUpTime = runs.Average(run => run.WarmUpTime),
                WarmUpJobs = runs.Sum(run => run.WarmUpJobs),
                Converged = done.Count == all && runs.TrueForAll(run => run.Converged),
                Rows = rows,
                Checks = [],
                Warnings = done.Count == all
                    ? []
                    : [$"Only {done.Count} of the {all} seeds are pooled. If the others failed, these are no fair sample."],
                Verdict = Verdicts.Overall(
                    rows.Select(row => row.Verdict),
                    rows.Where(row => manifest.Options.SetsPrecision(row.Key)).Select(row => row.Verdict)),
            },
        };
    }

    private static Row Of(List<(Row Row, Margins? Margins)> parts, long replicationsEach, double confidence)
    {
        var row = parts[0].Row with { Estimate = null, Low = null, High = null, Doubt = Doubt.None };
        var margins = parts.Select(part => part.Margins).OfType<Margins>().ToList();
        if (margins.Count == 0)
            return row;
        var mean = IndependentMean.Of([.. parts.Select(part => part.Row.Estimate).OfType<double>()]);

        // Together the runs know their variance better than each does. A verdict forgoes this gain, to leave room for bias.
        var degrees = Math.Max(1, replicationsEach - 1);
        var gain = Student.Critical(confidence, margins.Count * degrees) / Student.Critical(confidence, degrees);
        var usual = Around(margins.ConvertAll(each => new Reach(gain * each.Usual.Below, gain * each.Usual.Above)));

        // Runs of one replication have no intervals of their own, and then the spread of the seeds gives one.
        if (double.IsInfinity(usual.High) && mean.StandardError > 0)
            usual = mean.Interval(confidence);

        // Among many runs a few raise a doubt by chance, so the pool has the doubt of its middle run.
        var doubt = margins.Select(each => each.Doubt).Order().ElementAt(margins.Count / 2);
        var isBounded = double.IsFinite(usual.High);
        return row with
        {
            Estimate = mean.Value,
            Doubt = doubt,
            Low = isBounded ? Math.Max(0, usual.Low) : null,
            High = isBounded ? Math.Min(usual.High, row.Metric.IsShare ? 1 : usual.High) : null,
            Verdict = row.Exact is { } exact
                ? Verdicts.Of(Around(margins.ConvertAll(each => each.Cautious)), doubt, exact)
                : null,
        };

        Estimate Around(List<Reach> reaches)
        {
            var (reach, resolution) = (Reach.OfMean(reaches), margins.Average(each => each.Resolution));
            return new(mean.Value, mean.Value - reach.Below - resolution, mean.Value + reach.Above + resolution, confidence);
        }
    }
}
