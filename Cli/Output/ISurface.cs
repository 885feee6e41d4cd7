namespace Sojourn.Cli;

/// <summary>Where a view shows its results: the terminal, or a page. Any text is shown as plain text.</summary>
internal interface ISurface
{
    /// <summary>The columns that a line of fixed-width text may take.</summary>
    int Width { get; }

    /// <summary>A paragraph; with no text, a gap.</summary>
    void Say(string text = "", Tone tone = Tone.Plain);

    /// <summary>One line of fixed-width text.</summary>
    void Line(params IEnumerable<Cell> cells);

    /// <summary>The start of a section.</summary>
    void Heading(string text);

    void Show(Table table);

    void Show(params IReadOnlyList<Chart> charts);
}
