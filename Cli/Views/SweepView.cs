using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>A sweep: for each headline row, a line for each point.</summary>
internal sealed class SweepView(ISurface surface, SweepResult sweep)
{
    private const int MostSeedsShown = 12;
    private const int MostWarnings = 10;

    private bool InSeconds => sweep.TimeUnit is not null;

    public static string Title(SweepResult sweep) =>
        $"{sweep.Name ?? "A sweep"}, over {Prose.List([.. sweep.Axes.Select(axis => axis.Key)])}";

    /// <summary>What the sweep comes to, in a sentence.</summary>
    public static string Conclusion(SweepResult sweep)
    {
        var noun = sweep.Pools.Count > 0 ? "pool" : "point";
        var judged = sweep.Summary.Where(point => point.Result?.Verdict is not null).ToList();
        var rows = judged.SelectMany(point => point.Result!.Rows);
        var formulas = Prose.List([.. rows.Select(row => row.Formula).OfType<string>().Distinct()]);
        var agreed = judged.Count(point => point.Result!.Verdict is Verdict.Agrees);
        var wrong = sweep.Points.Concat(sweep.Pools).Where(point => point.Result?.Verdict is Verdict.Disagrees)
            .Select(point => point.At.Axes.Count > 0 ? $"({point.At})" : "the pool");
        return sweep.Verdict switch
        {
            Verdict.Disagrees => $"The simulation disagrees with theory at {Prose.List([.. wrong])}.",
            Verdict.Agrees => $"The simulation agrees with the exact values ({formulas}) at {Share(agreed)}.",
            Verdict.Inconclusive =>
                $"The simulation refutes no exact value ({formulas}), but is too imprecise to confirm them "
                + $"at {Share(judged.Count - agreed)}.",
            _ when sweep.Points.All(point => point.Result is null) => "No point has a result.",
            _ => "The main results have no formula, so the estimates stand alone.",
        };

        string Share(int count) =>
            count == sweep.Summary.Count
                ? count == 1 ? $"the one {noun}" : $"all {Digits.Count(count, noun)}"
                : $"{Digits.Count(count)} of {Digits.Count(sweep.Summary.Count, noun)}";
    }

    public void Print()
    {
        surface.Say(Title(sweep), Tone.Strong);
        surface.Say();
        PrintTable();
        surface.Say();
        surface.Say(Conclusion(sweep), Cell.ToneOf(sweep.Verdict));
        var counts = sweep.Points.CountBy(point => point.Status)
            .Select(count => $"{Digits.Count(count.Value)} {PlainText.Word(count.Key)}");
        var jobs = Digits.Count(sweep.Points.Sum(point => point.Result?.Jobs ?? 0), "job");
        var seed = sweep.Pools.Count > 0 ? "" : $", from seed {sweep.Manifest.Options.Seed}";
        surface.Say($"Points: {(sweep.Points.Count > 0 ? string.Join(", ", counts) : "none")}. {jobs} in all{seed}.");
        if (sweep.Points.Any(point => point.Result?.Rows.Count > sweep.Headlines.Count))
            surface.Say("Pass --metric to choose the rows, or --format csv for all of them.");
    }

    /// <summary>What goes to stderr. A long list is cut short, since JSON has all of it.</summary>
    public IEnumerable<string> Warnings(string? folder)
    {
        foreach (var warning in Few(sweep.Repairs).Concat(Few(sweep.Warnings)))
            yield return warning;
        if (sweep.IsComplete)
            yield break;
        var finished = sweep.Points.Count(point => point.IsFinished);
        var remedy = folder is null
            ? "With --out DIR, a sweep can be resumed."
            : "Run the same command again to do the rest.";
        yield return $"Only {finished} of {Digits.Count(sweep.Points.Count, "point")} finished. {remedy}";
    }

    private static IEnumerable<string> Few(IReadOnlyList<string> warnings) =>
        warnings.Count > MostWarnings
            ? warnings.Take(MostWarnings - 1).Append($"There are {warnings.Count - MostWarnings + 1} more like these.")
            : warnings;

    private void PrintTable()
    {
        var table = new Table(
        [
            .. sweep.Axes.Select(axis => new Column(axis.Key)), Column.Numbers("estimate"),
            Column.Numbers(Labels.Interval(sweep.Manifest.Options.Confidence)), Column.Numbers("exact"), "verdict",
        ]);
        var points = Shown();
        if (sweep.Headlines.Count == 0)
            AddLines(table, points, key: null);
        var hasOnePlace = sweep.Headlines.DistinctBy(key => (key.Station, key.Class, key.Period)).Count() == 1;
        foreach (var key in sweep.Headlines)
        {
            var (section, label) = (Labels.Section(key, InSeconds), Labels.InSection(key, InSeconds));
            table.Heading(hasOnePlace && key.Station is not null ? label : $"{section}: {label}");
            AddLines(table, points, key);
        }

        surface.Show(table);
    }

    /// <summary>Each pool follows its seeds, or stands for them if they are many.</summary>
    private List<SweepPoint> Shown() =>
        sweep.Points.Count > MostSeedsShown * sweep.Pools.Count
            ? [.. sweep.Summary]
            : [.. sweep.Points.Concat(sweep.Pools)
                .GroupBy(point => point.At.WithoutSeed.ToString()).SelectMany(seeds => seeds)];

    private void AddLines(Table table, List<SweepPoint> points, RowKey? key)
    {
        var rows = points.ConvertAll(point => point.RowOf(key));

        // One unit for all points, so that the eye can run down the column.
        var sizes = rows.Select(row => row?.Estimate).OfType<double>().Order().ToList();
        var scale = Scale.For(key?.Metric.TimePower ?? 0, sizes.ElementAtOrDefault(sizes.Count / 2), InSeconds);
        foreach (var (point, row) in points.Zip(rows))
        {
            var (estimate, interval) = scale.Show(row?.Estimate, row?.Low, row?.High);
            var verdict = point.Status is PointStatus.Done or PointStatus.Pooled
                ? Cell.Of(row?.Verdict)
                : new Cell(PlainText.Word(point.Status)!, Tone.Unsure);
            var place = sweep.Axes.Select(axis => point.At.On(axis.Key)?.Text ?? "pooled");
            var shown = row is { Estimate: null } ? "no data" : estimate;
            table.Add([.. place, shown, interval, scale.Show(row?.Exact, digits: 5), verdict]);
        }
    }
}
