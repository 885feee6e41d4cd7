namespace Sojourn.Studies;

/// <summary>Pools runs that differ only in their seed. Each has the same weight, whatever its length.</summary>
internal static class SeedPooling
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
        var byRow = done.SelectMany(point => point.Result!.Rows.Zip(point.Uncertainties)).GroupBy(part => part.First.Key);
        List<Row> rows =
            [.. byRow.Select(parts => Of([.. parts], runs.Max(run => run.Replications), runs[0].Confidence))];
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

    private static Row Of(List<(Row Row, RowUncertainty? Uncertainty)> parts, long replicationsEach, double confidence)
    {
        var row = parts[0].Row with { Estimate = null, Low = null, High = null, Doubt = Doubt.None };
        var runs = parts.Select(part => part.Uncertainty).OfType<RowUncertainty>().ToList();
        if (runs.Count == 0)
            return row;
        var mean = IndependentMean.Of([.. parts.Select(part => part.Row.Estimate).OfType<double>()]);

        // Pooling adds degrees of freedom, which narrows the interval. A verdict forgoes this, to leave room for bias.
        var degrees = Math.Max(1, replicationsEach - 1);
        var gain = Student.Critical(confidence, runs.Count * degrees) / Student.Critical(confidence, degrees);
        var usual = Around(runs.ConvertAll(each => new MarginOfError(gain * each.Usual.Below, gain * each.Usual.Above)));

        // Runs of one replication have no intervals of their own, and then the spread of the seeds gives one.
        if (double.IsInfinity(usual.High) && mean.StandardError > 0)
            usual = mean.Interval(confidence);

        // Among many runs a few raise a doubt by chance, so the pooled row takes the median doubt.
        var doubt = runs.Select(each => each.Doubt).Order().ElementAt(runs.Count / 2);
        var isBounded = double.IsFinite(usual.High);
        return row with
        {
            Estimate = mean.Value,
            Doubt = doubt,
            Low = isBounded ? Math.Max(0, usual.Low) : null,
            High = isBounded ? Math.Min(usual.High, row.Metric.IsShare ? 1 : usual.High) : null,
            Verdict = row.Exact is { } exact
                ? Verdicts.Of(Around(runs.ConvertAll(each => each.Cautious)), doubt, exact)
                : null,
        };

        Estimate Around(List<MarginOfError> margins)
        {
            var (error, resolution) = (MarginOfError.OfMean(margins), runs.Average(each => each.Resolution));
            return new(mean.Value, mean.Value - error.Below - resolution, mean.Value + error.Above + resolution, confidence);
        }
    }
}
