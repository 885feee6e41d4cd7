using System.Collections.ObjectModel;

namespace Sojourn.Models;

/// <summary>
/// Which parts of a log to read, and how. A column goes by its name, in any letter case, or by its number from 1.
/// Obvious columns are guessed.
/// </summary>
public sealed record LogOptions
{
    /// <summary>The column of arrival times.</summary>
    public string? ArrivalColumn { get; init; }

    /// <summary>The column of dates, if the arrival times have none.</summary>
    public string? DateColumn { get; init; }

    /// <summary>The column of durations, or of amounts of work.</summary>
    public string? ServiceColumn { get; init; }

    /// <summary>The column of the times at which service starts, in place of <see cref="ServiceColumn"/>.</summary>
    public string? StartColumn { get; init; }

    /// <summary>The column of the times at which service ends.</summary>
    public string? EndColumn { get; init; }

    /// <summary>The column that names each job's class.</summary>
    public string? ClassColumn { get; init; }

    /// <summary>Keeps the rows that have these values, by column. Letter case does not count.</summary>
    public IReadOnlyDictionary<string, string> Where { get; init => field = value.ToDictionary().AsReadOnly(); } =
        ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The unit of the service column, such as s, ms or B. A header such as duration_ms supplies its own.</summary>
    public string? Unit { get; init; }

    /// <summary>The unit of times that are plain numbers; by default the header's, or else that of the durations.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>How to read 01/02/2024, where the other dates do not settle it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>How to read 1,234, where the other numbers do not settle it.</summary>
    public DecimalMark? DecimalMark { get; init; }
}

/// <summary>Which number of a date comes first.</summary>
public enum DateOrder
{
    /// <summary>01/02/2024 is in February.</summary>
    DayFirst,

    /// <summary>01/02/2024 is in January.</summary>
    MonthFirst,
}

/// <summary>What stands before the fraction of a number.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}
