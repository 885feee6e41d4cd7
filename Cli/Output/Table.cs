using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>
/// Aligned columns without borders, so that each row is a line that grep and awk can read. A column with no text is
/// left out. A table that is too wide first closes up, and then wraps its widest column of words.
/// </summary>
internal sealed class Table(params IReadOnlyList<Column> columns)
{
    private readonly List<Entry> _entries = [];
    private string _gap = "  ";

    public IReadOnlyList<Column> Columns => columns;

    public IReadOnlyList<Entry> Entries => _entries;

    /// <summary>Adds a row. Cells missing from its end are empty.</summary>
    public void Add(params IEnumerable<Cell> cells) =>
        _entries.Add(new([.. cells.Select(cell => cell with { Text = PlainText.Visible(cell.Text) })], null));

    /// <summary>Adds a line that names the rows after it.</summary>
    public void Heading(string text) => _entries.Add(new([], text));

    public void Print(Terminal terminal)
    {
        var widths = Widths(terminal.Width);
        Print(terminal, widths, [.. columns.Select(column => new Cell(column.Title, Tone.Strong))]);
        Print(terminal, widths, Array.ConvertAll(widths, width => new Cell(new string('-', width), Tone.Faint)));
        foreach (var entry in _entries)
        {
            if (entry.Heading is null)
            {
                Print(terminal, widths, entry.Cells);
                continue;
            }

            if (!ReferenceEquals(entry, _entries[0]))
                terminal.Say();
            terminal.Say(entry.Heading, Tone.Strong);
        }
    }

    private int[] Widths(int available)
    {
        var (widths, text, gaps, widest) = (new int[columns.Count], 0, -1, -1);
        for (var i = 0; i < widths.Length; i++)
        {
            foreach (var cell in TextsOf(i))
                widths[i] = Math.Max(widths[i], TextWidth.Of(cell));
            if (widths[i] == 0)
                continue;
            widths[i] = Math.Max(widths[i], TextWidth.Of(PlainText.Visible(columns[i].Title)));
            (text, gaps) = (text + widths[i], gaps + 1);
            if (!columns[i].IsNumeric && (widest < 0 || widths[i] > widths[widest]))
                widest = i;
        }

        _gap = text + 2 * gaps > available ? " " : "  ";
        if (text + gaps > available && widest >= 0)
        {
            var room = Math.Max(12, widths[widest] - (text + gaps - available));
            widths[widest] = TextsOf(widest).Append(columns[widest].Title).SelectMany(cell => TextWidth.Wrap(cell, room))
                .Max(TextWidth.Of);
        }

        return widths;
    }

    private IEnumerable<string> TextsOf(int column) =>
        _entries.Where(entry => column < entry.Cells.Length).Select(entry => entry.Cells[column].Text);

    private void Print(Terminal terminal, int[] widths, Cell[] cells)
    {
        var wrapped = cells
            .Select((cell, i) => widths[i] == 0 ? [] : TextWidth.Wrap(PlainText.Visible(cell.Text), widths[i]))
            .ToList();
        for (var line = 0; wrapped.Exists(lines => line < lines.Count); line++)
        {
            var parts = new List<Cell>();
            for (var i = 0; i < cells.Length; i++)
            {
                if (widths[i] == 0)
                    continue;
                var text = line < wrapped[i].Count ? wrapped[i][line] : "";
                var padding = new string(' ', Math.Max(0, widths[i] - TextWidth.Of(text)));
                var (before, after) = columns[i].IsNumeric ? (padding, "") : ("", padding);
                parts.AddRange(before, new(text, cells[i].Tone), after + _gap);
            }

            terminal.Line(parts);
        }
    }

    /// <summary>A row of cells, or a heading.</summary>
    internal sealed record Entry(Cell[] Cells, string? Heading);
}

/// <summary>
/// A column of words, set to the left, or of numbers, set to the right. A string stands for a column of words.
/// </summary>
internal sealed record Column(string Title, bool IsNumeric = false)
{
    public static implicit operator Column(string title) => new(title);

    public static Column Numbers(string title) => new(title, IsNumeric: true);
}
