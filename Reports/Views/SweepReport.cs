namespace Sojourn.Reports;

/// <summary>A sweep: for each headline row, a line for each point.</summary>
internal sealed class SweepReport(SweepResult sweep) : Report
{
    private const int MostSeedsShown = 12;
    private const int MostWarnings = 10;

    /// <summary>The sweep, if it is known. Without it, exact values are drawn only at the points.</summary>
    public Sweep? Source { get; init; } = sweep.Source;

    /// <summary>What to do about a sweep that is not complete.</summary>
    public string Remedy { get; init; } = "A sweep that is given a folder can be resumed.";

    public override string Title =>
        $"{sweep.Name ?? "A sweep"}, over {Prose.List([.. sweep.Axes.Select(axis => axis.Key)])}";

    public override IEnumerable<Cell> Summary => [.. Range(), new(Conclusion(), Cell.ToneOf(sweep.Verdict))];

    public override IReadOnlyList<string> Warnings =>
        [.. Few(sweep.Repairs), .. Few(sweep.Warnings), .. sweep.IsComplete ? [] : new[] { Unfinished }];

    public override long? Seed => sweep.Pools.Count > 0 ? null : sweep.Manifest.Options.Seed;

    private bool InSeconds => sweep.TimeUnit is not null;

    private string Unfinished =>
        $"Only {sweep.Points.Count(point => point.IsFinished)} of {Digits.Count(sweep.Points.Count, "point")} finished. "
        + Remedy;

    public override void Write(IReportWriter writer)
    {
        writer.Say(Title, Tone.Strong);
        writer.Say();
        writer.Show(BuildTable());
        writer.Say();
        writer.Say(Conclusion(), Cell.ToneOf(sweep.Verdict));
        var counts = sweep.Points.CountBy(point => point.Status)
            .Select(count => $"{Digits.Count(count.Value)} {PlainText.Word(count.Key)}");
        var jobs = Digits.Count(sweep.Points.Sum(point => point.Result?.Jobs ?? 0), "job");
        var seed = Seed is null ? "" : $", from {Labels.Seed(Seed)}";
        writer.Say($"Points: {(sweep.Points.Count > 0 ? string.Join(", ", counts) : "none")}. {jobs} in all{seed}.");
        var (metrics, csv) = (OptionNames.Of(nameof(RunOptions.Metrics)), OptionNames.Of(nameof(SweepFormats.ToCsv)));
        if (sweep.Points.Any(point => point.Result?.Rows.Count > sweep.Headlines.Count))
            writer.Say($"Pass {metrics} to choose the rows, or {csv} for all of them.");
    }

    protected override void AddCharts(Page page) => new SweepCharts(sweep, Source).AddTo(page);

    /// <summary>Cuts a long list short, since JSON has all of it.</summary>
    private static IEnumerable<string> Few(IReadOnlyList<string> warnings) =>
        warnings.Count > MostWarnings
            ? warnings.Take(MostWarnings - 1).Append($"There are {warnings.Count - MostWarnings + 1} more like these.")
            : warnings;

    private string Conclusion()
    {
        var noun = sweep.Pools.Count > 0 ? "pool" : "point";
        var judged = sweep.Summary.Where(point => point.Result?.Verdict is not null).ToList();
        var formulas = Sentences.Formulas(judged.SelectMany(point => point.Result!.Rows));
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

    private IEnumerable<Cell> Range()
    {
        if (sweep.Headlines.MinBy(key => key.Metric != Metric.Sojourn) is not { } key)
            return [];
        List<string> values =
        [
            .. from point in sweep.Summary
               let estimate = point.RowOf(key)?.Estimate
               where estimate is not null
               orderby estimate
               select DisplayUnit.For(key.Metric, estimate.Value, InSeconds).Show(estimate, 3)
                   + (point.At.Axes.Count > 0 ? $" ({point.At})" : ""),
        ];
        var subject = $"The {Labels.Phrase(key.Metric, InSeconds)}{SweepCharts.Place(sweep, key)}";
        return values.Count == 0
            ? []
            : [values.Count == 1 ? $"{subject} is {values[0]}." : $"{subject} ranges from {values[0]} to {values[^1]}."];
    }

    private Table BuildTable()
    {
        var table = new Table(
        [
            .. sweep.Axes.Select(axis => new Column(axis.Key)), Column.Numbers("estimate"),
            Column.Numbers(Labels.Interval(sweep.Manifest.Options.Confidence)), Column.Numbers("exact"), "verdict", "doubt",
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

        return table;
    }

    /// <summary>The points to list. A result pooled over seeds follows its seeds' own, or replaces them if many.</summary>
    private List<SweepPoint> Shown() =>
        sweep.Points.Count > MostSeedsShown * sweep.Pools.Count
            ? [.. sweep.Summary]
            : [.. sweep.Points.Concat(sweep.Pools)
                .GroupBy(point => point.At.WithoutSeed.ToString()).SelectMany(seeds => seeds)];

    private void AddLines(Table table, List<SweepPoint> points, RowKey? key)
    {
        var rows = points.ConvertAll(point => point.RowOf(key));

        // One unit for all points, so that they can be compared down the column.
        var sizes = rows.Select(row => row?.Estimate).OfType<double>().Order().ToList();
        var unit = DisplayUnit.For(key?.Metric.TimePower ?? 0, sizes.ElementAtOrDefault(sizes.Count / 2), InSeconds);
        foreach (var (point, row) in points.Zip(rows))
        {
            var (estimate, interval) = unit.Show(row?.Estimate, row?.Low, row?.High);
            var verdict = point.Status is PointStatus.Done or PointStatus.Pooled
                ? Cell.Of(row?.Verdict)
                : new Cell(PlainText.Word(point.Status)!, Tone.Unsure);
            var place = sweep.Axes.Select(axis => point.At.On(axis.Key)?.Text ?? "pooled");
            var (exact, doubt) = (unit.Show(row?.Exact, digits: 5), Cell.Of(row?.Doubt ?? Doubt.None));
            table.Add([.. place, row is null ? "" : estimate, interval, exact, verdict, doubt]);
        }
    }
}
