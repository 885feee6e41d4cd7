using Sojourn.Models;

namespace Sojourn.Studies;

/// <summary>
/// Designs run on common random numbers, and set against the first. Replication i of each sees the same arrivals and
/// the same work, so chance mostly cancels in their difference.
/// </summary>
public sealed class Comparison
{
    private readonly bool _hasAskedMetrics;

    private Comparison(IReadOnlyList<Design> designs, IReadOnlyList<Result> runs, RunOptions options, string? caveat)
    {
        (Designs, Runs, _hasAskedMetrics) = (designs, runs, options.Metrics.Count > 0);
        var pairings = designs.Zip(runs, (design, run) => new Pairing(designs[0], runs[0], design, run));
        Differences = [.. pairings.Skip(1).SelectMany(pairing => pairing.Differences())];
        var shared = runs[0].Warnings.Where(warning => runs.All(run => run.Warnings.Contains(warning))).ToList();
        Warnings =
        [
            .. caveat is null ? [] : new[] { caveat },
            .. designs.Skip(1).Where(design => !SharesStreams(designs[0].Model, design.Model)).Select(design =>
                $"\"{design.Name}\" and \"{designs[0].Name}\" do not share the names of their classes and stations, "
                + "which key the random numbers. The intervals are valid, but common names would make them narrower."),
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

    /// <summary>Compares two models, named "baseline" and "alternative".</summary>
    /// <exception cref="ModelException">A model cannot be run, or only one has units.</exception>
    public static Comparison Run(Model baseline, Model alternative, RunOptions? options = null) =>
        Run([new("baseline", baseline), new("alternative", alternative)], options);

    /// <summary>
    /// Runs all the designs on one budget, grown until each reaches the precision unless the options fix it.
    /// </summary>
    /// <exception cref="ModelException">
    /// There are not two designs with different names, one cannot be run, or only some have units.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled before every design had been run once.</exception>
    public static Comparison Run(IEnumerable<Design> designs, RunOptions? options = null)
    {
        List<Design> all = [.. designs];
        options ??= new();
        options.Check();
        if (options.RareEvents)
        {
            throw new ModelException(
                "--rare-events gives each design cycles of its own, which cannot be paired. Run or sweep the designs.");
        }

        if (all.Count < 2)
        {
            throw new ModelException(
                "A comparison needs two designs or more. Give another model, or use --vary or --against.");
        }

        if (all.CountBy(design => design.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new ModelException($"The design \"{twice}\" is given twice. Leave one out, or give it another name.");
        if (all.Find(design => design.Model.InSeconds != all[0].Model.InSeconds) is { } odd)
        {
            throw new ModelException(
                $"Only one of \"{all[0].Name}\" and \"{odd.Name}\" has units. Give units to both or to neither.");
        }

        var (runs, caveat) = new PairedRuns(all, options).Run();
        return new(all, runs, options, caveat);
    }

    internal IEnumerable<Difference> Of(Design design) => Differences.Where(each => each.Design == design.Name);

    /// <summary>
    /// The rows that say which is better: those asked for, or else the delay and the losses, which could buy a short one.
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

    private static bool SharesStreams(Model a, Model b) =>
        a.Classes.IntersectBy(b.Classes.Select(jobs => jobs.Name), jobs => jobs.Name).Any()
        && a.Stations.IntersectBy(b.Stations.Select(station => station.Name), station => station.Name).Any();

    private bool IsWhole(Difference difference) => difference.Key.Station is null || !Designs[0].Model.IsNetwork;
}
