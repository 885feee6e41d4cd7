namespace Sojourn.Reports;

/// <summary>A lesson: the claim, each demonstration, and the conclusion.</summary>
internal sealed class LessonReport(LessonResult result) : Report
{
    public override string Title => result.Lesson.Title;

    public override IEnumerable<Cell> Summary => [Claim, new(result.Conclusion, Tone.Strong)];

    public override IReadOnlyList<string> Warnings => result.Warnings;

    public override long? Seed => result.Runner.Seed;

    private string Claim => $"The claim on trial: {result.Lesson.Claim}";

    public override void Write(IReportWriter writer)
    {
        writer.Say(Title, Tone.Strong);
        writer.Say();
        writer.Say(Claim);
        WriteDemonstrations(writer);
        writer.Heading("Conclusion");
        writer.Say(result.Conclusion, Tone.Strong);
    }

    protected override void WritePage(Page page) => WriteDemonstrations(page);

    /// <summary>Rows go under their case or their quantity, whichever takes fewer headings.</summary>
    private static Table TableOf(IReadOnlyList<Evidence> rows)
    {
        var byCase = rows.DistinctBy(row => row.Case).Count() < rows.DistinctBy(row => row.Quantity).Count();
        var table = new Table(
            byCase ? "quantity" : "case", Column.Numbers("simulated"), Column.Numbers(Labels.Interval(Evidence.Confidence)),
            Column.Numbers("exact"), Column.Numbers("claimed"), "claim");
        foreach (var group in rows.GroupBy(row => byCase ? row.Case : row.Quantity))
        {
            table.Heading(Labels.Capitalize(group.Key));
            foreach (var row in group)
            {
                var (estimate, interval) = DisplayUnit.None.Show(row.Estimate?.Value, row.Estimate?.Low, row.Estimate?.High);
                table.Add(
                    byCase ? row.Quantity : row.Case, estimate, interval,
                    DisplayUnit.None.Show(row.Exact, 4), DisplayUnit.None.Show(row.Predicted, 4),
                    new Cell(Evidence.Word(row.Outcome), Cell.ToneOf(row.Outcome)));
            }
        }

        return table;
    }

    private void WriteDemonstrations(IReportWriter writer)
    {
        foreach (var part in result.Demonstrations)
        {
            writer.Heading(part.IsCounterCase ? $"Counter-case: {part.Title}" : part.Title);
            writer.Say(part.Method);
            writer.Say();
            writer.Show(part.Charts);
            writer.Show(TableOf(part.Evidence));
            writer.Say();
            writer.Say(part.Conclusion, part.Outcome == Verdict.Inconclusive ? Tone.Unsure : Tone.Strong);
        }

        writer.Heading("Method");
        writer.Say(
            $"{Digits.Count(result.Runner.Jobs, "job")} were simulated, from {Labels.Seed(Seed)}. "
            + "One 95% interval in twenty misses by chance, so a row fails only if the claimed value is outside a far "
            + "wider one. It is unclear if the run is too short to tell.");
    }
}
