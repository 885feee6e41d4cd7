namespace Sojourn.Models;

/// <summary>The jobs in a CSV or TSV file, in order of arrival. Jobs that arrive together keep the file's order.</summary>
public sealed class JobLog
{
    internal JobLog(string path, LogOptions options) => (Path, Options) = (path, options);

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>The options that it was read with, and the columns that were guessed.</summary>
    public LogOptions Options { get; }

    /// <summary>The number of jobs.</summary>
    public int Jobs => Math.Max(Times.Length, Work?.Length ?? 0);

    /// <summary>The number of rows that <see cref="LogOptions.Where"/> left out.</summary>
    public int FilteredRows { get; internal init; }

    /// <summary>The number of rows that could not be read.</summary>
    public int UnusableRows { get; internal init; }

    /// <summary>The first few of the unusable rows, each with its line and its fault.</summary>
    public IReadOnlyList<string> Faults { get; internal init; } = [];

    /// <summary>What was guessed or assumed.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether times are in seconds. If not, they are plain numbers.</summary>
    public bool InSeconds { get; internal init; }

    /// <summary>Arrival times, rising. Dates count from the Monday midnight before the first, on its local clock.</summary>
    internal double[] Times { get; init; } = [];

    /// <summary>That Monday on the local clock, in seconds from the start of year 1; 0 for times without dates.</summary>
    internal double Origin { get; init; }

    /// <summary>Each job's duration in seconds, or its work; null if the log has none.</summary>
    internal double[]? Work { get; init; }

    /// <summary>The distribution of <see cref="Work"/>, which is sorted just once.</summary>
    internal Empirical? WorkDistribution => field ??= Work is null ? null : (Empirical)Distribution.Empirical(Work);

    internal Dimension WorkDimension { get; init; }

    /// <summary>Each job's index in <see cref="ClassNames"/>; null if the log has no classes.</summary>
    internal byte[]? Classes { get; init; }

    internal IReadOnlyList<string> ClassNames { get; init; } = [];

    /// <summary>How often times of day without dates go back by hours, as they would on a new day.</summary>
    internal int Restarts { get; init; }

    /// <summary>What anyone who uses the log should be told.</summary>
    internal IEnumerable<string> Warnings
    {
        get
        {
            var rows = UnusableRows == 1 ? "row is" : "rows are";
            if (UnusableRows > 0)
                yield return Invariant($"{Path}: {UnusableRows:N0} unusable {rows} left out. {string.Join(' ', Faults)}");
            if (Restarts > 0)
            {
                yield return $"{Path}: the times of day make {Restarts + 1} runs, " +
                    "which are laid over one another. If they " +
                    "are different days, the rate is too high: add a column of dates.";
            }
        }
    }

    /// <summary>Reads a log as people save it, guessing the columns that the options do not name.</summary>
    /// <exception cref="ModelException">The file cannot be read, is ambiguous, or has no usable row.</exception>
    public static JobLog Read(string path, LogOptions? options = null) =>
        LogReader.Read(path, options ?? new(), readsArrivals: true, guessesService: true);

    /// <summary>The jobs for a class to replay, with the first arrival at time 0.</summary>
    public ArrivalLog ToReplay() => ToReplay(Times[0]);

    /// <summary>The log of each class, in order of name, as a further test in Where would read it.</summary>
    internal IEnumerable<(string Name, JobLog Log)> ByClass()
    {
        foreach (var (index, name) in ClassNames.Index().OrderBy(each => each.Item, StringComparer.OrdinalIgnoreCase))
        {
            var where = new Dictionary<string, string>(Options.Where) { [Options.ClassColumn!] = name };
            var label = name.Length > 0 ? name.ReplaceLineEndings(" ").Replace('\t', ' ') : "(blank)";
            yield return (label, new(Path, Options with { Where = where })
            {
                Times = OfClass(Times, index),
                Work = Work is null ? null : OfClass(Work, index),
                Origin = Origin,
                InSeconds = InSeconds,
                WorkDimension = WorkDimension,
            });
        }
    }

    internal ArrivalLog ToReplay(double start) => new(Times.Select(time => Since(start, time)), Work);

    /// <summary>
    /// A small difference of large times has their rounding error, which would hide a tie with a service's end. So if a
    /// decimal of the times' own precision is that close, it is the one that the log meant.
    /// </summary>
    private double Since(double start, double time)
    {
        var size = Math.Max(Math.Max(Math.Abs(time), Math.Abs(start)), Origin == 0 ? 0 : 7 * TimeCells.Day);
        var since = Math.Max(0, time - start);
        if (!(since < size / 2))
            return since;
        var meant = Math.Round(since, Math.Clamp(13 - (int)Math.Log10(size), 0, 15));
        return Math.Abs(meant - since) <= 5e-16 * size ? meant : since;
    }

    private double[] OfClass(double[] values, int index)
    {
        var own = new double[Classes.AsSpan().Count((byte)index)];
        for (var (job, count) = (0, 0); count < own.Length; job++)
        {
            if (Classes![job] == index)
                own[count++] = values[job];
        }

        return own;
    }
}
