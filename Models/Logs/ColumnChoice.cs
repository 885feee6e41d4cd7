namespace Sojourn.Models;

/// <summary>Names the columns that the user left out, where their headers and cells make them obvious.</summary>
internal sealed class ColumnChoice(LogTable table, List<string> notes)
{
    private const string ArrivalWords = "arriv* receiv* creat* submit* queued enqueu* offered opened timestamp* datetime";
    private const string TimeWords = "time ts t when date* epoch* start* begin*";
    private const string ServiceWords = "service* handl* aht duration* dur talk* processing work runtime elapsed length";
    private const string StartWords = "start* begin* answer* picked served";
    private const string EndWords = "end ended endtime finish* complet* depart* hangup stop*";
    private const string OtherWords = "id no number type level wait* queue hold inter* gap* latency response count rate";

    private readonly HashSet<int> _taken = [];

    /// <summary>The options with every column that will be read under the name that the table has for it.</summary>
    public LogOptions Settle(LogOptions options, bool readsArrivals, bool guessesService)
    {
        if (options.ServiceColumn is not null && (options.StartColumn ?? options.EndColumn) is not null)
        {
            throw new ModelException(
                "The service has both a column of its own and start or end columns. Give one or the other.");
        }

        if (options.StartColumn is null != options.EndColumn is null)
            throw new ModelException("A start column and an end column go together. Give both, or a service column.");
        options = options with
        {
            ArrivalColumn = Take(options.ArrivalColumn),
            DateColumn = Take(options.DateColumn),
            ServiceColumn = Take(options.ServiceColumn),
            StartColumn = Take(options.StartColumn),
            EndColumn = Take(options.EndColumn),
            ClassColumn = Take(options.ClassColumn),
        };
        if (readsArrivals)
            options = WithArrivals(options);
        return guessesService && (options.ServiceColumn ?? options.StartColumn) is null ? WithService(options) : options;
    }

    private LogOptions WithArrivals(LogOptions options)
    {
        var arrival = options.ArrivalColumn
            ?? Guessed("arrival", GuessArrival() ?? Find(options.StartColumn) ?? Best("", IsDateAlone))
            ?? throw table.Fault(
                "No column is plainly that of the arrival times. "
                + $"Name it with {OptionNames.ArrivalColumn} (in a model file, " +
                $"arrival_column): {string.Join(", ", table.Names.Take(20).Select(Quantity.Quote))}.");
        var needsDate = options.DateColumn is null && FormOf(table.Find(arrival)) == TimeForm.Clock;
        var date = needsDate ? Guessed("date", Best("", IsDateAlone)) : options.DateColumn;
        return options with { ArrivalColumn = arrival, DateColumn = date };
    }

    private int? GuessArrival()
    {
        bool IsTime(int column) =>
            FormOf(column) is not null && !IsDateAlone(column) && !Says(column, $"{OtherWords} {EndWords}");
        bool IsMoment(int column) => IsTime(column) && (FormOf(column) == TimeForm.Date || !Says(column, ServiceWords));
        return Best(ArrivalWords, IsTime)
            ?? Best("", column => IsMoment(column) && FormOf(column) == TimeForm.Date)
            ?? Best(TimeWords, IsMoment)
            ?? Best("", column => IsMoment(column) && FormOf(column) == TimeForm.Clock)
            ?? Best("", column => IsMoment(column) && column == 0 && table.Names.Count <= 2);
    }

    private LogOptions WithService(LogOptions options)
    {
        bool IsDuration(int column) =>
            table.SampleOf(column) is var cells && cells.Count(DurationCells.IsDuration) * 2 > cells.Count
            && !Says(column, $"{OtherWords} {StartWords} {EndWords}");
        bool IsTime(int column) => FormOf(column) is not null && !Says(column, OtherWords);

        if (Best(ServiceWords, IsDuration) is { } service)
            return options with { ServiceColumn = Guessed("service", service) };
        var arrival = Find(options.ArrivalColumn);
        var start = Best(StartWords, IsTime) ?? (arrival is { } column && Says(column, StartWords) ? arrival : null);
        if (start is not null && Best(EndWords, IsTime) is { } end)
            return options with { StartColumn = Guessed("start", start), EndColumn = Guessed("end", end) };
        return options with { ServiceColumn = Guessed("service", table.Names.Count <= 2 ? Best("", IsDuration) : null) };
    }

    /// <summary>
    /// The unused, suitable column whose name matches the earliest of the words; with no words, the first.
    /// </summary>
    private int? Best(string words, Func<int, bool> suits) =>
        Enumerable.Range(0, table.Names.Count)
            .Select(column => (Column: column, Rank: words.Length == 0 ? 0 : ColumnName.Rank(table.Names[column], words)))
            .Where(candidate => candidate.Rank is not null && !_taken.Contains(candidate.Column))
            .OrderBy(candidate => candidate.Rank)
            .Select(candidate => (int?)candidate.Column)
            .FirstOrDefault(column => suits(column!.Value));

    private bool Says(int column, string words) => ColumnName.Rank(table.Names[column], words) is not null;

    private TimeForm? FormOf(int column) => TimeCells.FormOf(table.SampleOf(column));

    private bool IsDateAlone(int column) =>
        FormOf(column) == TimeForm.Date
        && !table.SampleOf(column).Exists(cell => DateText.InEitherOrder(cell)?.TimeOfDay > TimeSpan.Zero);

    private int? Find(string? name) => name is null ? null : table.Find(name);

    private string? Take(string? name) => Take(Find(name));

    private string? Take(int? column)
    {
        if (column is null)
            return null;
        _taken.Add(column.Value);
        return table.NameOf(column.Value);
    }

    private string? Guessed(string role, int? column)
    {
        if (column is not null)
        {
            notes.Add(
                $"Guessed that the {role} column is {Quantity.Quote(table.Names[column.Value])}; "
                + $"{OptionNames.OfWords(role + "-column")} names another.");
        }

        return Take(column);
    }
}
