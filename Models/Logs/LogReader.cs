using static Sojourn.Models.Quantity;

namespace Sojourn.Models;

/// <summary>Gathers a table's jobs into arrays, in one pass, and counts the rows that it leaves out.</summary>
internal sealed class LogReader
{
    private const int MostClasses = 100;
    private const int FaultsShown = 5;
    private const int Week = 7 * TimeCells.Day;

    private readonly LogTable _table;
    private readonly RowReader _rows;
    private readonly int? _classColumn;
    private readonly Dictionary<string, byte> _classIndex = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _faults = [];
    private readonly ArrayBuilder<double>? _times, _work;
    private readonly ArrayBuilder<byte>? _classes;
    private decimal? _origin;
    private Timestamp _earliest = new(decimal.MaxValue);
    private int _kept, _filtered, _unusable;

    private LogReader(LogTable table, LogOptions options, List<string> notes)
    {
        (_table, _rows) = (table, new(table, options, notes));
        _classColumn = options.ClassColumn is { } name ? table.Find(name) : null;
        _times = options.ArrivalColumn is null ? null : new(table.LinesBelowHeader);
        _work = _rows.WorkDimension is null ? null : new(table.LinesBelowHeader);
        _classes = _classColumn is null ? null : new(table.LinesBelowHeader);
    }

    public static JobLog Read(string path, LogOptions options, bool readsArrivals, bool guessesService)
    {
        var (table, notes) = (new LogTable(path), new List<string>());
        if (table.HeaderLine != 1)
        {
            notes.Add(
                table.HasHeader
                    ? $"The header is on line {table.HeaderLine}."
                    : "There is no header, so columns go by number.");
        }

        options = new ColumnChoice(table, notes).Settle(options, readsArrivals, guessesService);
        var reader = new LogReader(table, options, notes);
        table.Scan(reader.Add);
        return reader.Finish(options, notes);
    }

    private bool Add(LogRow row)
    {
        if (!_rows.Keeps(row))
        {
            _filtered++;
        }
        else if (_rows.Read(row, out var arrival, out var work) is { } fault)
        {
            if (_unusable++ < FaultsShown)
                _faults.Add($"Line {row.Line}: {fault}");
        }
        else
        {
            _kept++;
            _origin ??= _rows.HasDates ? decimal.Floor(arrival.Value / Week) * Week : 0;
            _earliest = arrival.Value < _earliest.Value ? arrival : _earliest;
            _times?.Add((double)(arrival.Value - _origin.Value));
            _work?.Add((double)work);
            _classes?.Add(ClassOf(row));
        }

        // Give up early if no row is usable, as when the wrong column was chosen.
        return _kept > 0 || _unusable < 100_000;
    }

    private byte ClassOf(LogRow row)
    {
        var name = row[_classColumn!.Value];
        if (_classIndex.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var index))
            return index;
        return _classIndex.Count < MostClasses
            ? _classIndex[name.ToString()] = (byte)_classIndex.Count
            : throw _table.Fault(
                $"The class column has over {MostClasses} values, which is the limit. Use one with a few.", row.Line);
    }

    private JobLog Finish(LogOptions options, List<string> notes)
    {
        if (_kept == 0)
            throw _table.Fault(_unusable > 0 ? $"No row is usable. {string.Join(' ', _faults)}" : NoneKept(options));
        var (times, work, classes) = (_times?.Build() ?? [], _work?.Build(), _classes?.Build());
        var (midnights, restarts) = _rows.HasClockAlone ? TimeOrder.PassMidnights(times) : default;
        if (_rows.HasClockAlone)
        {
            notes.Add(
                "The times have no dates, "
                + $"and are taken as on {(midnights == 0 ? "one day" : $"{midnights + 1} days in a row")}.");
        }

        if (TimeOrder.Sort(times) is { } order)
            (work, classes) = (TimeOrder.Arrange(work, order), TimeOrder.Arrange(classes, order));
        var weeks = _rows.HasDates ? Math.Floor((times[0] + _earliest.Zone) / Week) * Week : 0;
        for (var job = 0; job < times.Length; job++)
            times[job] += _earliest.Zone - weeks;
        return new(_table.Path, options)
        {
            Times = times,
            Origin = (double)_origin!.Value + weeks,
            InSeconds = _rows.InSeconds,
            Work = work,
            WorkDimension = _rows.WorkDimension ?? Dimension.None,
            Classes = classes,
            ClassNames = [.. _classIndex.OrderBy(name => name.Value).Select(name => name.Key)],
            FilteredRows = _filtered,
            UnusableRows = _unusable,
            Faults = _faults,
            Restarts = restarts,
            Notes = notes,
        };
    }

    private string NoneKept(LogOptions options)
    {
        var tests = options.Where.Select(test =>
        {
            var seen = _table.SampleOf(_table.Find(test.Key)).Distinct().Take(8).Select(Quote);
            return $"{Quote(test.Value)} in {Quote(test.Key)} (its values include {string.Join(", ", seen)})";
        });
        return $"No row has {string.Join(" and ", tests)}. Choose a value that is there.";
    }
}
