using nietras.SeparatedValues;

namespace Sojourn.Models;

/// <summary>A row of a table. It is valid until the next is read.</summary>
internal readonly ref struct LogRow(SepReader.Row row, int line, int nextLine)
{
    private readonly SepReader.Row _row = row;

    public int Line => line;

    /// <summary>The number of cells, up to the last that is not empty.</summary>
    public int Width
    {
        get
        {
            var width = _row.ColCount;
            while (width > 0 && this[width - 1].IsEmpty)
                width--;
            return width;
        }
    }

    /// <summary>Whether a quote inside a cell, or one that is never closed, has swallowed the lines after it.</summary>
    public bool HasStrayQuote
    {
        get
        {
            for (var column = 0; nextLine > line + 1 && column < _row.ColCount; column++)
            {
                var cell = _row[column].Span.Trim();
                if (cell.ContainsAny('\r', '\n') && cell is not ['"', .., '"'])
                    return true;
            }

            return false;
        }
    }

    /// <summary>A cell without its quotes and outer spaces; empty past the end of the row.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            var cell = column < _row.ColCount ? _row[column].Span.Trim() : [];
            if (cell is not ['"', .. var inside, '"'])
                return cell;
            return (inside.Contains('"') ? inside.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inside)
                .Trim();
        }
    }

    public static SepReaderOptions Options(char separator) =>
        new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };

    public string[] ToArray()
    {
        var cells = new string[Width];
        for (var column = 0; column < cells.Length; column++)
            cells[column] = this[column].ToString();
        return cells;
    }
}
