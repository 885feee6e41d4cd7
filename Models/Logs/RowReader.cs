using static Sojourn.Models.Quantity;

namespace Sojourn.Models;

/// <summary>Reads one job from each row, or says what is wrong with the row.</summary>
internal sealed class RowReader
{
    private readonly LogTable _table;
    private readonly (int Column, string Value)[] _where;
    private readonly (int Column, DurationCells Cells)? _service;
    private readonly (int Column, TimeCells Cells)? _arrival, _date, _start, _end;

    public RowReader(LogTable table, LogOptions options, List<string> notes)
    {
        _table = table;
        _where = [.. options.Where.Select(test => (table.Find(test.Key), test.Value.Trim()))];
        if (options.ServiceColumn is { } service)
            _service = (table.Find(service), new(table, table.Find(service), options));
        var unit = _service?.Cells.Unit ?? Unit.Parse(options.Unit?.Trim() ?? "");
        var usualUnit = unit.Dimension == Dimension.Time ? unit : Unit.None;
        (int, TimeCells)? Times(string? name) =>
            name is null ? null : (table.Find(name), new(table, table.Find(name), options, usualUnit));

        (_arrival, _date) = (Times(options.ArrivalColumn), Times(options.DateColumn));
        usualUnit = _arrival?.Cells is { Form: TimeForm.Number, IsUnixTime: false } plain ? plain.Unit : usualUnit;
        (_start, _end) = (Times(options.StartColumn), Times(options.EndColumn));
        if (_date is not null && (_date.Value.Cells.Form != TimeForm.Date || _arrival?.Cells.Form != TimeForm.Clock))
        {
            throw table.Fault(
                "A date column needs dates, and an arrival column of times of day such as 09:30:00. "
                + "Leave it out otherwise.");
        }

        if (_start?.Cells.Form is TimeForm.Number != _end?.Cells.Form is TimeForm.Number)
            throw table.Fault("Only one of the start and end columns holds plain numbers. Use two columns of one kind.");
        if (_arrival?.Cells is { Form: TimeForm.Number } numbers && options.TimeUnit is null)
        {
            var reading = numbers.IsUnixTime ? "Unix time"
                : numbers.Unit == unit ? "in the unit of the service"
                : "in their header's unit";
            notes.Add(
                $"The arrival times are numbers, taken as {(InSeconds ? reading : "having no unit")}; "
                + $"{OptionNames.TimeUnit} names one.");
        }
    }

    public bool InSeconds => _arrival?.Cells.Unit.Dimension == Dimension.Time;

    public bool HasDates => _date is not null || _arrival?.Cells is { Form: TimeForm.Date } or { IsUnixTime: true };

    public bool HasClockAlone => _date is null && _arrival?.Cells.Form == TimeForm.Clock;

    /// <summary>What the work measures; null if there is none.</summary>
    public Dimension? WorkDimension => (_service?.Cells.Unit ?? _end?.Cells.Unit)?.Dimension;

    public bool Keeps(LogRow row)
    {
        foreach (var (column, value) in _where)
        {
            if (!row[column].Equals(value, StringComparison.OrdinalIgnoreCase))
                return false;
        }

        return true;
    }

    /// <summary>Returns null, or the fault that makes the row unusable.</summary>
    public string? Read(LogRow row, out Timestamp arrival, out decimal work)
    {
        (arrival, work) = (default, 0);
        if (row.Width > _table.Names.Count)
            return $"It has {row.Width} cells, and the header has {_table.Names.Count}.";
        if ((ReadTime(row, _arrival, out arrival) ?? ReadWork(row, out work)) is { } fault)
            return fault;
        var dateFault = ReadTime(row, _date, out var date);
        if (_date is not null)
            arrival = arrival with { Value = arrival.Value + date.Midnight };
        return dateFault;
    }

    private string? ReadWork(LogRow row, out decimal work)
    {
        work = 0;
        if (_service is var (column, cells))
        {
            return cells.TryRead(row[column], out work) && work >= 0
                ? null
                : Fault(row, column, "a duration or amount, 0 or more");
        }

        var end = default(Timestamp);
        if ((ReadTime(row, _start, out var start) ?? ReadTime(row, _end, out end)) is { } fault)
            return fault;
        work = end.Value - start.Value;
        if (_start?.Cells.Form == TimeForm.Clock || _end?.Cells.Form == TimeForm.Clock)
        {
            // Without a date, an end that is over 12 hours before its start is on the next day.
            var local = _start?.Cells.Form == _end?.Cells.Form ? work : (work + end.Zone - start.Zone) % TimeCells.Day;
            work = local < -TimeCells.Day / 2 ? local + TimeCells.Day : local;
        }

        return work >= 0 ? null : "Its service ends before it starts.";
    }

    private string? ReadTime(LogRow row, (int Column, TimeCells Cells)? source, out Timestamp time)
    {
        time = default;
        return source is not var (column, cells) || cells.TryRead(row[column], out time)
            ? null
            : Fault(row, column, "a time like the others");
    }

    private string Fault(LogRow row, int column, string wanted) =>
        row[column].IsEmpty
            ? $"{Quote(_table.Names[column])} is empty."
            : $"{Quote(_table.Names[column])} has {Quote(row[column].ToString())}, which is not {wanted}.";
}
