namespace Sojourn.Reports;

/// <summary>What a sizing and a staffing plan share: the table and charts of the targets at the answer.</summary>
internal abstract class TargetReport(Trial answer, IReadOnlyList<string> warnings) : Report
{
    protected const int MostCharts = 4;

    private static readonly Dictionary<Standing, Cell> Standings = new()
    {
        [Standing.Met] = new("met", Tone.Good),
        [Standing.Missed] = new("missed", Tone.Bad),
        [Standing.Unclear] = new("cannot tell", Tone.Unsure),
    };

    /// <summary>What the title calls the model, in place of its name.</summary>
    public string? ModelName { get; init; }

    public override string Title => $"Sizing {ModelName ?? Model.Name ?? "the model"}";

    public override IEnumerable<Cell> Summary => [Conclusion];

    public override IReadOnlyList<string> Warnings => warnings;

    public override long? Seed => Result.IsSimulated ? Result.Seed : null;

    protected abstract string Conclusion { get; }

    protected Model Model => answer.Model;

    protected Result Result => answer.Result!;

    protected string Targets => Prose.List([.. answer.Checks.Select(check => check.Target).Distinct().Select(Show)]);

    public override void Write(IReportWriter writer)
    {
        writer.Say(Conclusion, Tone.Strong);
        writer.Say();
        WriteDetails(writer);
        if (!Result.IsSimulated)
            return;
        writer.Say();
        writer.Say($"By simulation: {Sentences.Effort(Result)} at the answer, from {Labels.Seed(Seed)}.");
    }

    protected abstract void WriteDetails(IReportWriter writer);

    /// <summary>A table whose later columns are those of <see cref="Cells"/>.</summary>
    protected Table NewTable(Column first, Column second) => new(
        first, second, Column.Numbers(Result.IsSimulated ? "estimate" : "exact"),
        Column.Numbers(Labels.Interval(Result.Confidence)), "target");

    protected string Name(Row row) =>
        Labels.Of(row.Metric, Model.InSeconds) + Labels.At(row.Station, Model.IsNetwork)
        + (row.Class is null ? "" : $" for {row.Class}");

    protected Cell[] Cells(TargetCheck check)
    {
        var (row, unit) = (check.Row, UnitOf(check.Target));
        var (estimate, interval) = unit.Show(row.Estimate, row.Low, row.High);

        // A value that would round to the limit gets the digits to show which side it is on.
        var digits = unit.Show(row.Value) == unit.Show(check.Target.Limit) ? Digits.All + 1 : Digits.Usual;
        if (row.Low is null)
            estimate = row.Value is null ? "no jobs" : unit.Show(row.Value, digits);
        return [estimate, interval, Standings[check.Standing]];
    }

    /// <summary>The checks of one target, with its limit drawn from <paramref name="start"/> to the end.</summary>
    protected Chart TargetChart(ChartAxis x, double start, double end, List<(double X, TargetCheck Check)> checks)
    {
        var target = checks[0].Check.Target;
        var unit = UnitOf(target);
        var dots = Standings.Select((kind, color) => Series.Dots(
            kind.Value.Text, color,
            from each in checks
            where each.Check.Standing == kind.Key
            let row = each.Check.Row
            select new Point(each.X, row.Value, row.Low, row.High).In(unit)));
        var limit = Series.Reference("target", target.Limit / unit.Size, start, end);
        return Chart.Of(target.Metric, Model.InSeconds, target.Place, x, unit, [limit, .. dots]);
    }

    private DisplayUnit UnitOf(Target target) => DisplayUnit.For(target.Metric, target.Limit, Model.InSeconds);

    private string Show(Target target)
    {
        var place = Model.IsNetwork || target.Class is not null ? target.Place : "";
        return $"{Labels.Of(target.Metric, Model.InSeconds)}{place} {target.Relation} {UnitOf(target).Show(target.Limit)}";
    }
}
