using System.Buffers;
using System.Globalization;

namespace Sojourn.Models;

/// <summary>
/// Reads a column's numbers, with a decimal point or comma and with or without groups of thousands. They are decimals
/// so that the difference of two epoch times is exact.
/// </summary>
internal sealed class NumberCells(LogTable table, int column, DecimalMark? given)
{
    private const int Longest = 64;
    private const decimal Largest = 1e20m;

    private static readonly SearchValues<char> Characters = SearchValues.Create("0123456789.,+-eE '’\u00A0\u202F");

    private DecimalMark? _mark = given;

    /// <summary>Whether a cell is a number under either mark.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) => TryRead(cell, Shown(cell) ?? DecimalMark.Point, out _);

    public bool TryRead(ReadOnlySpan<char> cell, out decimal value) =>
        TryRead(cell, Shown(cell) ?? (IsAmbiguous(cell) ? _mark ??= Infer(cell.ToString()) : DecimalMark.Point), out value);

    private static bool TryRead(ReadOnlySpan<char> cell, DecimalMark mark, out decimal value)
    {
        value = 0;
        if (cell.Length > Longest || cell.ContainsAnyExcept(Characters))
            return false;
        Span<char> plain = stackalloc char[cell.Length];
        var (length, point) = (0, mark == DecimalMark.Comma ? ',' : '.');
        for (var i = 0; i < cell.Length; i++)
        {
            if (cell[i] == point || char.IsAsciiLetterOrDigit(cell[i]) || cell[i] is '+' or '-')
                plain[length++] = cell[i] == point ? '.' : cell[i];
            else if (Digits(cell[(i + 1)..]) != 3)
                return false;
        }

        return decimal.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && Math.Abs(value) < Largest;
    }

    private static int Digits(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;

    /// <summary>Whether a cell is like 1,234 or 12.345, whose one mark may as well group thousands.</summary>
    private static bool IsAmbiguous(ReadOnlySpan<char> cell) =>
        Digits(cell) is >= 1 and <= 3 and var lead && cell[0] != '0' && cell.Length == lead + 4
        && cell[lead] is '.' or ',' && Digits(cell[(lead + 1)..]) == 3;

    /// <summary>The decimal mark, if the cell alone shows it.</summary>
    private static DecimalMark? Shown(ReadOnlySpan<char> cell)
    {
        var last = cell.LastIndexOfAny('.', ',');
        if (last < 0 || IsAmbiguous(cell))
            return null;
        var isRepeated = cell[..last].Contains(cell[last]);
        return cell[last] == ',' != isRepeated ? DecimalMark.Comma : DecimalMark.Point;
    }

    /// <summary>Infers the decimal mark of an ambiguous cell from the rest of its column.</summary>
    private DecimalMark Infer(string cell)
    {
        var (shown, allMarked) = ((DecimalMark?)null, true);
        table.Scan(row =>
        {
            var other = row[column].TrimEnd("abcdefghijklmnopqrstuvwxyz ");
            shown = IsNumber(other) ? Shown(other) : null;
            allMarked &= other.ContainsAny('.', ',') || !IsNumber(other);
            return shown is null;
        });

        // Semicolons go with decimal commas, so there a point among whole numbers may group thousands.
        var (isComma, isContinental) = (cell.Contains(',', StringComparison.Ordinal), table.Separator == ';');
        return shown ?? (!isComma && (allMarked || !isContinental) ? DecimalMark.Point
            : isComma && allMarked && isContinental ? DecimalMark.Comma
            : throw table.Fault(
                $"\"{cell}\" in {Quantity.Quote(table.Names[column])} may have decimals or thousands. " +
                "Name the decimal mark: " +
                $"pass {OptionNames.DecimalMark} point or {OptionNames.DecimalMark} comma (in a model file, "
                + "the key decimal)."));
    }
}
