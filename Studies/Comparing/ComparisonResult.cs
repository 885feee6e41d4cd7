namespace Sojourn.Studies;

/// <summary>The results of some designs, and their paired differences from the first.</summary>
public sealed class ComparisonResult
{
    private readonly bool _hasAskedMetrics;

    internal ComparisonResult(IReadOnlyList<Design> designs, IReadOnlyList<Result> runs, RunOptions options, string? caveat)
    {
        (Designs, Runs, _hasAskedMetrics) = (designs, runs, options.Metrics.Count > 0);
        var pairings = designs.Zip(runs, (design, run) => new Pairing(designs[0], runs[0], design, run)).Skip(1).ToList();

        // Among many rows and designs, some interval excludes zero by chance. Bonferroni's bound allows for that.
        var confidence = 1 - (1 - options.Confidence) / Math.Max(1, pairings.Sum(pairing => pairing.Count));
        Differences = [.. pairings.SelectMany(pairing => pairing.Differences(confidence))];
        var shared = runs[0].Warnings.Where(warning => runs.All(run => run.Warnings.Contains(warning))).ToList();
        Warnings =
        [
            .. caveat is null ? [] : new[] { caveat },
            .. designs.Skip(1).Where(design => !SharesStreams(designs[0].Model, design.Model)).Select(design =>
                $"\"{design.Name}\" and \"{designs[0].Name}\" do not share the names of their classes and stations, "
                + "which key the random numbers. The intervals are valid, but common names would make them narrower."),
            .. Unseen(),
            .. shared,
            .. runs.SelectMany(
                (run, index) => run.Warnings.Except(shared).Select(warning => $"{designs[index].Name}: {warning}")),
        ];
    }

    /// <summary>The designs. The first is the baseline.</summary>
    public IReadOnlyList<Design> Designs { get; }

    /// <summary>Each design's own results.</summary>
    public IReadOnlyList<Result> Runs { get; }

    /// <summary>Each other design less the baseline, on every row that both have.</summary>
    public IReadOnlyList<Difference> Differences { get; }

    /// <summary>What a reader should know before relying on the differences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The difference in a metric over all the time.</summary>
    /// <param name="metric">A metric that the runs reported.</param>
    /// <param name="station">A station; null for the whole network, which for a single queue is that queue.</param>
    /// <param name="jobClass">A class; null for all.</param>
    /// <param name="design">The design's index, 1 or more.</param>
    /// <exception cref="ModelException">The design and the baseline do not both have that row.</exception>
    public Difference this[Metric metric, string? station = null, string? jobClass = null, int design = 1] =>
        Of(Designs[design])
            .Where(each => station is null ? IsWhole(each) : each.Key.Station == station)
            .FirstOrDefault(each => each.Key == new RowKey(metric, each.Key.Station, jobClass))
        ?? throw new ModelException(
            $"\"{Designs[design].Name}\" and the baseline do not both have that row of {metric}. "
            + "Choose one from Differences.");

    internal IEnumerable<Difference> Of(Design design) => Differences.Where(each => each.Design == design.Name);

    /// <summary>
    /// The rows that say which is better: those asked for, or else the delay and the losses, since losing jobs shortens it.
    /// The delay is the sojourn; the wait where jobs abandon; and the number present at one instant.
    /// </summary>
    internal List<Difference> Headlines(Design design)
    {
        var byMetric = Of(design).Where(each => each.Key is { Class: null, Period: null }).ToLookup(each => each.Key.Metric);
        var delay = byMetric.Contains(Metric.PAbandon) ? Metric.Wait
            : byMetric.Contains(Metric.Sojourn) ? Metric.Sojourn
            : Metric.InSystem;
        var metrics = _hasAskedMetrics ? byMetric.Select(rows => rows.Key) : [delay, Metric.PBlock, Metric.PAbandon];
        var groups = metrics.Select(metric => byMetric[metric]);
        return [.. groups.SelectMany(rows => rows.Any(IsWhole) ? rows.Where(IsWhole) : rows)];
    }

    private IEnumerable<string> Unseen()
    {
        var open = Designs.Skip(1).SelectMany(Headlines).Where(each =>
            each is { Doubt: Doubt.FewEvents, Finding: Finding.Unclear, Baseline.InDoubt: false, Row.InDoubt: false })
            .ToList();
        if (open.FindAll(each => each.HasRareCause) is [_, ..] rare)
        {
            yield return $"What sets {Names(rare)} apart from \"{Designs[0].Name}\" happened too seldom in these runs "
                + $"to measure. Run more jobs, or use {OptionNames.Solve}.";
        }

        if (open.FindAll(each => each is { HasRareCause: false, Low: not null }) is [_, ..] alike)
        {
            var metrics = Prose.List([.. alike.Select(each => $"{each.Key.Metric}").Distinct()]);
            yield return $"Few or none of the paired replications set {Names(alike)} apart from \"{Designs[0].Name}\" on "
                + $"{metrics}. There may be no difference, or one that only a rare event makes, so the intervals allow "
                + "for one.";
        }

        static string Names(List<Difference> differences) =>
            Prose.List([.. differences.Select(each => $"\"{each.Design}\"").Distinct()]);
    }

    private static bool SharesStreams(Model a, Model b) =>
        a.Classes.IntersectBy(b.Classes.Select(jobs => jobs.Name), jobs => jobs.Name).Any()
        && a.Stations.IntersectBy(b.Stations.Select(station => station.Name), station => station.Name).Any();

    private bool IsWhole(Difference difference) => difference.Key.Station is null || !Designs[0].Model.IsNetwork;
}
