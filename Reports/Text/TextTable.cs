namespace Sojourn.Reports;

/// <summary>
/// Aligned columns without borders, so that each row is a line that grep and awk can read. A column with no text is
/// left out. A table that is too wide first narrows its gaps, and then wraps its widest text column.
/// </summary>
internal sealed class TextTable(TextReportWriter writer, Table table)
{
    private readonly IReadOnlyList<Column> _columns = table.Columns;
    private string _gap = "  ";

    public void Write()
    {
        var widths = Widths(writer.Width);
        WriteRow(widths, [.. _columns.Select(column => new Cell(column.Title, Tone.Strong))]);
        WriteRow(widths, Array.ConvertAll(widths, width => new Cell(new string('-', width), Tone.Faint)));
        foreach (var entry in table.Entries)
        {
            if (entry.Heading is null)
            {
                WriteRow(widths, entry.Cells);
                continue;
            }

            if (!ReferenceEquals(entry, table.Entries[0]))
                writer.Say();
            writer.Say(entry.Heading, Tone.Strong);
        }
    }

    private int[] Widths(int available)
    {
        var widths = new int[_columns.Count];
        var widest = -1;
        for (var i = 0; i < widths.Length; i++)
        {
            if (TextsOf(i).Any(cell => TextWidth.Of(cell) > 0))
                widths[i] = TextsOf(i).Append(PlainText.Visible(_columns[i].Title)).Max(TextWidth.Of);
            if (widths[i] > 0 && !_columns[i].IsNumeric && (widest < 0 || widths[i] > widths[widest]))
                widest = i;
        }

        var text = widths.Sum();
        var gaps = widths.Count(width => width > 0) - 1;
        _gap = text + 2 * gaps > available ? " " : "  ";
        if (text + gaps > available && widest >= 0)
        {
            var room = Math.Max(12, widths[widest] - (text + gaps - available));
            widths[widest] = TextsOf(widest).Append(_columns[widest].Title).SelectMany(cell => TextWidth.Wrap(cell, room))
                .Max(TextWidth.Of);
        }

        return widths;
    }

    private IEnumerable<string> TextsOf(int column) => table.Entries.Select(entry => entry[column].Text);

    private void WriteRow(int[] widths, Cell[] cells)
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
                var (before, after) = _columns[i].IsNumeric ? (padding, "") : ("", padding);
                parts.AddRange(before, new(text, cells[i].Tone), after + _gap);
            }

            writer.Line(parts);
        }
    }
}
