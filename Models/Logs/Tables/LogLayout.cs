using nietras.SeparatedValues;

namespace Sojourn.Models;

/// <summary>
/// How a table is laid out, as its first lines show. The header is empty if there is none. The lines above the first row
/// include any title and the header, and the width is the number of columns.
/// </summary>
internal sealed record LogLayout(char Separator, string[] Header, int LinesAbove, int Width)
{
    private const int MostLines = 60;

    /// <summary>
    /// The layout that most lines agree with. The comma loses ties, since numbers and titles contain it too.
    /// </summary>
    public static LogLayout Of(string head)
    {
        var lines = head.ReplaceLineEndings("\n").Split('\n').Take(MostLines).ToArray();
        var layouts = "\t;|,".Select(separator => Try(separator, lines)).ToList();
        var tables = layouts.Where(trial => trial.Layout.Width > 1 && trial.Layout.Header.Length != 1).ToList();
        return tables.Count == 0
            ? layouts[0].Layout
            : tables.MaxBy(trial => (trial.Layout.Header.Length > 0, trial.Votes)).Layout;
    }

    private static (LogLayout Layout, int Votes) Try(char separator, string[] lines)
    {
        var rows = lines.Select((line, index) => (Cells: Split(line, separator), Line: index + 1))
            .Where(row => row.Cells.Length > 0)
            .ToList();
        var values = rows.FindAll(row => row.Cells.Any(IsValue));
        if (values.Count == 0)
            return (new(separator, rows.FirstOrDefault().Cells ?? [], rows.FirstOrDefault().Line, 1), 0);
        var (width, votes) = values.CountBy(row => row.Cells.Length).MaxBy(width => (width.Value, width.Key));

        // The header is the fullest line of words. Of single words it is the last, as a title has just one cell too.
        var (header, line) = rows.Where(row => row.Line < values[values.Count / 2].Line && !row.Cells.Any(IsValue))
            .Select(row => (Row: row, Names: row.Cells.Where(cell => cell.Length > 0).Distinct().Count()))
            .OrderByDescending(words =>
                (words.Names, words.Names == 1 && words.Row.Line < values[0].Line ? words.Row.Line : 0))
            .FirstOrDefault().Row;
        return (new(separator, header ?? [], line, width > 1 ? header?.Length ?? width : 1), votes);
    }

    /// <summary>Whether a cell is a number or a time rather than a name.</summary>
    private static bool IsValue(string cell) =>
        cell is [>= '0' and <= '9', ..] or ['-' or '+' or '.' or '[', >= '0' and <= '9', ..]
            ? cell.Count(char.IsLetter) < 4 || cell.Count(char.IsAsciiDigit) > 3
            : cell.Count(char.IsAsciiDigit) > 5;

    private static string[] Split(string line, char separator)
    {
        using var reader = LogRow.Options(separator).FromText(line);
        return reader.MoveNext() ? new LogRow(reader.Current, line: 1, nextLine: 2).ToArray() : [];
    }
}
