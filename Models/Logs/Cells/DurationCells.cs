using System.Globalization;

namespace Sojourn.Models;

/// <summary>Reads a column of durations, such as 90, 1:30, 0:01:30 or 1min 30s, or of amounts of work.</summary>
internal sealed class DurationCells
{
    private readonly NumberCells _numbers;

    public DurationCells(LogTable table, int column, LogOptions options)
    {
        _numbers = new(table, column, options.DecimalMark);
        var sample = table.SampleOf(column);
        var isSpelt = sample.Count(cell => !NumberCells.IsNumber(cell) && IsDuration(cell)) * 2 > sample.Count;
        Unit = options.Unit is { } name
            ? Unit.Parse(name.Trim())
            : ColumnName.UnitOf(table.Names[column]) ?? (isSpelt ? Unit.Second : Unit.None);
        if (Unit.Dimension is Dimension.DataRate)
            throw new ModelException($"The unit \"{options.Unit}\" is a speed. Use a time such as ms, or work such as B.");
    }

    /// <summary>What a plain number in the column counts.</summary>
    public Unit Unit { get; }

    public static bool IsDuration(string cell) =>
        NumberCells.IsNumber(cell) || TryReadClock(cell, hoursFirst: false, out _) || TryReadWords(cell, null, out _);

    /// <summary>Reads h:mm:ss, and two parts as h:mm or else as m:ss.</summary>
    public static bool TryReadClock(ReadOnlySpan<char> cell, bool hoursFirst, out decimal seconds)
    {
        seconds = 0;
        var parts = cell.Count(':') + 1;
        if (parts is not (2 or 3) || cell.Length > 24)
            return false;
        Span<char> plain = stackalloc char[cell.Length];
        cell.Replace(plain, ',', '.');
        foreach (var part in ((ReadOnlySpan<char>)plain).Split(':'))
        {
            if (!decimal.TryParse(plain[part], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
                || (part.Start.Value > 0 && value > 60) || (part.End.Value < plain.Length && !decimal.IsInteger(value)))
                return false;
            seconds = seconds * 60 + value;
        }

        seconds *= parts == 2 && hoursFirst ? 60 : 1;
        return true;
    }

    /// <summary>The value in seconds or bytes if the column has a unit. It may be negative.</summary>
    public bool TryRead(ReadOnlySpan<char> cell, out decimal value)
    {
        if (!_numbers.TryRead(cell, out value))
        {
            return Unit.Dimension is Dimension.Time
                && (TryReadClock(cell, hoursFirst: Unit.Times == 3600, out value)
                    || TryReadWords(cell, _numbers, out value));
        }

        value = Unit.ToBaseExactly(value);
        return true;
    }

    /// <summary>Reads amounts with their units, such as 250ms, 2m 5s or PT2M5S.</summary>
    private static bool TryReadWords(ReadOnlySpan<char> cell, NumberCells? numbers, out decimal seconds)
    {
        seconds = 0;
        var rest = cell.StartsWith("PT") ? cell[2..] : cell;
        do
        {
            var (digits, amount) = (rest.Length - rest.TrimStart("0123456789.,").Length, 0m);
            var tail = rest[digits..].TrimStart();
            var letters = tail.IndexOfAnyInRange(' ', '9') is >= 0 and var end ? end : tail.Length;
            var unit = tail[..letters] is "m" or "M" ? Unit.Find("min") : Unit.Find(tail[..letters].ToString());
            if (unit is not { Dimension: Dimension.Time } || !(numbers?.TryRead(rest[..digits], out amount) ?? digits > 0))
                return false;
            seconds += unit.Value.ToBaseExactly(amount);
            rest = tail[letters..].TrimStart();
        }
        while (!rest.IsEmpty && cell.Length < 64);
        return rest.IsEmpty;
    }
}
