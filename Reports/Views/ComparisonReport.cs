namespace Sojourn.Reports;

/// <summary>A comparison: for each design, its differences from the baseline and which is better.</summary>
internal sealed class ComparisonReport(ComparisonResult comparison) : Report
{
    private const int MostConclusions = 4;
    private const int MostMetrics = 4;

    private readonly Design _baseline = comparison.Designs[0];
    private readonly List<Design> _others = [.. comparison.Designs.Skip(1)];
    private readonly bool _inSeconds = comparison.Designs[0].Model.InSeconds;

    public override string Title =>
        $"{(_others is [var other] ? other.Name : $"{_others.Count} designs")} against {_baseline.Name}";

    public override IEnumerable<Cell> Summary => _others.Take(MostConclusions).Select(each => new Cell(Conclusion(each)));

    public override IReadOnlyList<string> Warnings => comparison.Warnings;

    public override long? Seed => comparison.Runs[0].Seed;

    public override void Write(IReportWriter writer)
    {
        var first = comparison.Runs[0];
        foreach (var design in _others)
        {
            writer.Say($"A: {_baseline.Name}", Tone.Strong);
            writer.Say($"B: {design.Name}", Tone.Strong);
            writer.Say();
            var table = new Table(
                "metric", Column.Numbers("A"), Column.Numbers("B"), Column.Numbers("B - A"),
                Column.Numbers(Labels.Interval(first.Confidence)), "B is");
            RowTable.AddSections(table, comparison.Of(design), each => (each.Key, SizeOf(each)), _inSeconds, Cells);
            writer.Show(table);
            writer.Say();
            writer.Say(Conclusion(design), Tone.Strong);
            writer.Say();
        }

        foreach (var (design, run) in comparison.Designs.Zip(comparison.Runs)
            .Where(each => each.Second.Verdict is Verdict.Disagrees))
            writer.Say($"{design.Name}: {Sentences.Verdict(run)}", Tone.Bad);
        if (comparison.Runs.All(run => run.Verdict is Verdict.Agrees))
            writer.Say("Each run agrees with its exact values.", Tone.Good);
        writer.Say($"A ran {Sentences.Effort(first)}. All designs share {Labels.Seed(Seed)}.");
    }

    protected override void AddCharts(Page page)
    {
        var headlines = _others.SelectMany(comparison.Headlines);
        foreach (var same in headlines.GroupBy(each => (each.Key.Metric, Place(each))).Take(MostMetrics))
            page.Show(Charts([.. same]));
    }

    private static double SizeOf(Difference difference) =>
        Math.Max(difference.Baseline.Estimate ?? 0, difference.Row.Estimate ?? 0);

    /// <summary>The difference is in the unit of A and B, which is left off to make room.</summary>
    private static Cell[] Cells(Difference difference, DisplayUnit unit)
    {
        var (change, interval) = (unit with { Suffix = "" }).Show(difference.Estimate, difference.Low, difference.High);
        var tone = difference.Finding switch { Finding.Better => Tone.Good, Finding.Worse => Tone.Bad, _ => Tone.Plain };
        return
        [
            unit.Show(difference.Baseline.Estimate, digits: 4), unit.Show(difference.Row.Estimate, digits: 4), change,
            interval,
            difference.Doubt.VoidsInterval() ? new("in doubt", Tone.Unsure) : new(PlainText.Word(difference.Finding)!, tone),
        ];
    }

    /// <summary>Which of the design and the baseline is better, or that it cannot tell, and the figures for that.</summary>
    private string Conclusion(Design design)
    {
        var (name, baseline) = (design.Name, _baseline.Name);
        var headlines = comparison.Headlines(design);
        var findings = headlines.ConvertAll(each => each.Finding);
        var cannotTell = $"The runs cannot tell whether {name} is better than {baseline}";
        var claim = (findings.Contains(Finding.Better), findings.Contains(Finding.Worse)) switch
        {
            _ when headlines.Count == 0 => $"{name} and {baseline} have no result in common to compare",
            (true, true) => $"Neither {name} nor {baseline} is better all round",
            _ when headlines.Exists(each => each.Doubt.VoidsInterval() || IsUnbounded(each)) => cannotTell,
            (true, false) => $"{name} is better than {baseline}",
            (false, true) => $"{name} is worse than {baseline}",
            _ when findings.TrueForAll(each => each is Finding.Same) => $"{name} does the same as {baseline}",
            _ when findings.Exists(each => each is Finding.Lower or Finding.Higher) => $"{name} differs from {baseline}",
            _ => cannotTell,
        };
        return headlines.Count == 0 ? $"{claim}." : $"{claim}: {Prose.List([.. headlines.Select(Clause)])}.";
    }

    private static bool IsUnbounded(Difference difference) => difference is { Low: null, Doubt: Doubt.FewEvents };

    private string Place(Difference difference) => Labels.At(difference.Key.Station, _baseline.Model.IsNetwork);

    private string Clause(Difference difference)
    {
        var unit = DisplayUnit.For(difference.Key.Metric, difference.Estimate, _inSeconds);
        var subject = Labels.Of(difference.Key.Metric, _inSeconds) + Place(difference);
        var (change, interval) = difference.Estimate < 0 && difference.Finding != Finding.Unclear
            ? unit.Show(-difference.Estimate, -difference.High, -difference.Low)
            : unit.Show(difference.Estimate, difference.Low, difference.High);
        return difference.Finding switch
        {
            Finding.Same => $"{subject} is unchanged",
            Finding.Unclear when difference.Doubt.VoidsInterval() => $"{subject} is in doubt",
            Finding.Unclear when IsUnbounded(difference) => $"{subject} may change by any amount",
            Finding.Unclear => $"{subject} changes by {(interval.Length > 0 ? interval + unit.Suffix : change)}",
            _ => $"{subject} is {(difference.Estimate < 0 ? "lower" : "higher")} by {change}"
                + (interval.Length > 0 ? $" ({interval})" : ""),
        };
    }

    private Chart[] Charts(List<Difference> differences)
    {
        var metric = differences[0].Key.Metric;
        List<Row> rows = [differences[0].Baseline, .. differences.Select(difference => difference.Row)];
        var unit = DisplayUnit.For(metric, rows.Max(row => row.Estimate) ?? 0, _inSeconds);
        var (place, legend) = (Place(differences[0]), Labels.Legend(comparison.Runs[0]));
        var names = differences.ConvertAll(difference => difference.Design);
        var paired = differences.Select(
            each => each.Row with { Estimate = each.Estimate, Low = each.Low, High = each.High, Exact = each.Exact });
        var designs = ChartAxis.Vertical([_baseline.Name, .. names]);
        return
        [
            Chart.Of(metric, _inSeconds, place, designs, unit, Series.WithExact(legend, unit, rows))
                with { Caption = "Each design by itself." },
            new(
                $"Change in the {Labels.Phrase(metric, _inSeconds)}{place}", ChartAxis.Vertical(names),
                ChartAxis.In(unit, $"change in {Labels.Of(metric, _inSeconds)}"),
                [Series.Reference("no change", 0, -0.5, names.Count - 0.5), .. Series.WithExact(legend, unit, paired)],
                $"Each design less {_baseline.Name}, on the same random numbers. "
                + "Where an interval crosses the dashed line, the runs cannot tell them apart."),
        ];
    }
}
