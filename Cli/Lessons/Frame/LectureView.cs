using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>A lesson in the terminal or on a page: the claim, each exhibit, and what they come to.</summary>
internal sealed class LectureView(Lecture lecture)
{
    private string Claim => $"The claim on trial: {lecture.Lesson.Claim}";

    public void Print(Terminal terminal)
    {
        terminal.Say(lecture.Lesson.Title, Tone.Strong);
        terminal.Say();
        terminal.Say(Claim);
        ShowExhibits(terminal);
        terminal.Heading("Conclusion");
        terminal.Say(lecture.Conclusion, Tone.Strong);
    }

    public Page ToPage()
    {
        var page = new Page(lecture.Lesson.Title) { Warnings = lecture.Warnings };
        page.Answer(Claim, new Cell(lecture.Conclusion, Tone.Strong));
        ShowExhibits(page);
        return page;
    }

    /// <summary>Rows go under their case or their quantity, whichever takes fewer headings.</summary>
    private static Table TableOf(IReadOnlyList<Evidence> rows)
    {
        var byCase = rows.DistinctBy(row => row.Case).Count() < rows.DistinctBy(row => row.Quantity).Count();
        var table = new Table(
            byCase ? "quantity" : "case", Column.Numbers("simulated"), Column.Numbers(Labels.Interval(Evidence.Confidence)),
            Column.Numbers("exact"), Column.Numbers("claimed"), "claim");
        foreach (var group in rows.GroupBy(row => byCase ? row.Case : row.Quantity))
        {
            table.Heading(Words.Capital(group.Key));
            foreach (var row in group)
            {
                var (estimate, interval) = Scale.None.Show(row.Estimate?.Value, row.Estimate?.Low, row.Estimate?.High);
                table.Add(
                    byCase ? row.Quantity : row.Case, row.Estimate is null ? "no data" : estimate, interval,
                    Scale.None.Show(row.Exact, 4), Scale.None.Show(row.Predicted, 4),
                    new Cell(Evidence.Word(row.Outcome), Cell.ToneOf(row.Outcome)));
            }
        }

        return table;
    }

    private void ShowExhibits(ISurface surface)
    {
        foreach (var exhibit in lecture.Exhibits)
        {
            surface.Heading(exhibit.IsCounterCase ? $"Counter-case: {exhibit.Title}" : exhibit.Title);
            surface.Say(exhibit.Method);
            surface.Say();
            surface.Show(exhibit.Charts);
            surface.Show(TableOf(exhibit.Evidence));
            surface.Say();
            surface.Say(exhibit.Conclusion, exhibit.Outcome == Verdict.Inconclusive ? Tone.Unsure : Tone.Strong);
        }

        surface.Heading("Method");
        surface.Say(
            $"{Digits.Count(lecture.Lab.Jobs, "job")} were simulated, from seed {lecture.Lab.Seed}. "
            + "One 95% interval in twenty misses by chance, so a row fails only if the claimed value is outside a far "
            + "wider one. It is unclear if the run is too short to tell.");
    }
}
