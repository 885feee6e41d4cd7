namespace Sojourn.Reports;

/// <summary>Where a report is written: as fixed-width text, or on a page. No text is taken as markup.</summary>
internal interface IReportWriter
{
    /// <summary>A paragraph; with no text, a gap.</summary>
    void Say(string text = "", Tone tone = Tone.Plain);

    /// <summary>One line of fixed-width text.</summary>
    void Line(params IEnumerable<Cell> cells);

    /// <summary>The start of a section.</summary>
    void Heading(string text);

    void Show(Table table);

    void Show(params IReadOnlyList<Chart> charts);
}
