namespace Sojourn.Models;

/// <summary>How a column writes its times.</summary>
internal enum TimeForm
{
    /// <summary>Plain numbers, or Unix time.</summary>
    Number,

    /// <summary>A time of day, or hours, minutes and seconds since some start.</summary>
    Clock,

    /// <summary>A date, with or without a time of day.</summary>
    Date,
}

/// <summary>A time as read. For a date it counts seconds of UTC from the start of year 1, which is a Monday.</summary>
/// <param name="Value">In seconds if the column has a unit.</param>
/// <param name="Zone">The seconds by which the local clock is ahead.</param>
internal readonly record struct Timestamp(decimal Value, int Zone = 0)
{
    /// <summary>The start of its day, on the local clock.</summary>
    public decimal Midnight => Value + Zone - (Value + Zone) % TimeCells.Day;
}

/// <summary>Reads a column of times, all in the form that most of its first cells have.</summary>
internal sealed class TimeCells
{
    public const int Day = 86_400;
    private const decimal UnixEpoch = 62_135_596_800;
    private const string FirstDay = "2001-01-01 ";

    private static readonly long FirstDayTicks = new DateTime(2001, 1, 1).Ticks;

    private readonly LogTable _table;
    private readonly int _column;
    private readonly NumberCells _numbers;
    private DateOrder? _order;

    /// <summary>Plain numbers are in <paramref name="usualUnit"/> if nothing else gives them a unit.</summary>
    public TimeCells(LogTable table, int column, LogOptions options, Unit usualUnit)
    {
        (_table, _column) = (table, column);
        _numbers = new(table, column, options.DecimalMark);
        _order = options.DateOrder;
        var sample = table.SampleOf(column);
        Form = FormOf(sample) ?? throw table.Fault(
            $"The column {Quantity.Quote(table.Names[column])} holds {Quantity.Quote(sample.FirstOrDefault(""))}, "
            + "which is not a time. Use a column of times such as 2024-03-01 09:30:00, 09:30:00 or 34200.");
        if (Form != TimeForm.Number)
            return;
        var values = sample.Select(cell => _numbers.TryRead(cell, out var value) ? (double)value : 0).Order().ToList();
        var typical = values[values.Count / 2];
        var given = options.TimeUnit is { } name ? Unit.Parse(name.Trim()) : (Unit?)null;
        if (given is { Dimension: not Dimension.Time })
            throw new ModelException($"\"{options.TimeUnit}\" is not a unit of time. Use ns, us, ms, s, min, h or d.");

        // Unix times from 1979 to 2128, in seconds or in any thousandth part down to nanoseconds.
        static bool IsUnix(double seconds) => seconds is > 3e8 and < 5e9;
        var unix = Enumerable.Range(0, 4).Select(power => Unit.Second with { Over = Math.Pow(1000, power) })
            .Cast<Unit?>()
            .FirstOrDefault(unit => IsUnix(typical / unit!.Value.Over));
        var stated = given ?? ColumnName.UnitOf(table.Names[column]);

        // A spreadsheet counts days from 1900, and these are the years 2000 to 2050.
        if (stated is null && values.TrueForAll(value => value is 0 or (> 36_526 and < 55_000))
            && !values.TrueForAll(double.IsInteger))
        {
            throw table.Fault(
                $"{Quantity.Quote(sample[0])} may be a spreadsheet's date, which counts days. "
                + $"Pass {OptionNames.TimeUnit} d if so, or else the unit of the times "
                + "(in a model file, the key time_unit).");
        }

        Unit = stated ?? unix ?? usualUnit;
        IsUnixTime = Unit == unix;
    }

    public TimeForm Form { get; }

    /// <summary>What a plain number in the column counts.</summary>
    public Unit Unit { get; } = Unit.Second;

    public bool IsUnixTime { get; }

    /// <summary>The form of most of the cells; null if most are not times.</summary>
    public static TimeForm? FormOf(List<string> cells) =>
        cells.Select(FormOf).GroupBy(form => form).MaxBy(form => form.Count())?.Key;

    public bool TryRead(ReadOnlySpan<char> cell, out Timestamp stamp)
    {
        if (Form != TimeForm.Number)
            return Form == TimeForm.Clock ? TryReadClock(cell, out stamp) : TryReadDate(cell, 0, OrderFor(cell), out stamp);
        var isRead = _numbers.TryRead(cell, out var value);
        stamp = new(Unit.ToBaseExactly(value) + (IsUnixTime ? UnixEpoch : 0));
        return isRead;
    }

    private static TimeForm? FormOf(string cell) =>
        DateText.IsClock(cell) ? TryReadClock(cell, out _) ? TimeForm.Clock : null
        : DateText.InEitherOrder(cell)?.Year is > 1900 and < 2200 ? TimeForm.Date
        : NumberCells.IsNumber(cell) ? TimeForm.Number
        : null;

    private static bool TryReadClock(ReadOnlySpan<char> cell, out Timestamp stamp)
    {
        var isPlain = DurationCells.TryReadClock(cell, hoursFirst: true, out var seconds);
        stamp = new(seconds);
        return isPlain
            || (DateText.IsClock(cell) && TryReadDate($"{FirstDay}{cell}", FirstDayTicks, DateOrder.MonthFirst, out stamp));
    }

    private static bool TryReadDate(ReadOnlySpan<char> cell, long fromTicks, DateOrder order, out Timestamp stamp)
    {
        var isRead = DateText.TryRead(cell, order, out var time);
        stamp = new((time.UtcTicks - fromTicks) * 1e-7m, time.TotalOffsetMinutes * 60);
        return isRead;
    }

    private DateOrder OrderFor(ReadOnlySpan<char> cell) =>
        DateText.OpenNumbers(cell) is { } numbers ? _order ??= InferOrder(cell.ToString(), numbers) : DateOrder.MonthFirst;

    /// <summary>Infers the order from any date with a number over 12. In a log of one day, either order will do.</summary>
    private DateOrder InferOrder(string cell, (int, int) numbers)
    {
        var (order, isOneDay) = ((DateOrder?)null, true);
        _table.Scan(row =>
        {
            var other = DateText.OpenNumbers(row[_column]) ?? numbers;
            order = other switch { ( > 12, <= 12) => DateOrder.DayFirst, ( <= 12, > 12) => DateOrder.MonthFirst, _ => null };
            isOneDay &= other == numbers;
            return order is null;
        });

        // Dates with points are written day first everywhere.
        return order ?? (isOneDay || cell.AsSpan()[cell.AsSpan().IndexOfAny("/.-")] == '.'
            ? DateOrder.DayFirst
            : throw _table.Fault(
                $"{Quantity.Quote(cell)} may have the day or the month first, and no other date tells. " +
                $"Pass {OptionNames.DateOrder} day-first or {OptionNames.DateOrder} month-first (in a model file, "
                + "the key dates)."));
    }
}
