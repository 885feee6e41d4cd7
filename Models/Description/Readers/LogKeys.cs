namespace Sojourn.Models;

/// <summary>
/// A log and its options as a model file writes them: under replay, which wants the arrival times, or as the arguments of
/// empirical, which does not. The file's path is relative to the model file.
/// </summary>
internal sealed record LogKeys(string File, LogOptions Options, bool HasArrivals)
{
    private static readonly string[] Shared =
        ["start_column", "end_column", "unit", "time_unit", "dates", "decimal", "where"];

    public static readonly string[] ReplayKeys = ["file", "arrival_column", "date_column", "service_column", .. Shared];
    private static readonly string[] EmpiricalKeys = ["file", "column", .. Shared];

    /// <summary>The keys that are set, but for where.</summary>
    public IEnumerable<(string Key, string Value)> Written =>
        new (string Key, string? Value)[]
        {
            ("file", File), ("arrival_column", HasArrivals ? Options.ArrivalColumn : null),
            ("date_column", HasArrivals ? Options.DateColumn : null),
            (HasArrivals ? "service_column" : "column", Options.ServiceColumn),
            ("start_column", Options.StartColumn), ("end_column", Options.EndColumn), ("unit", Options.Unit),
            ("time_unit", Options.TimeUnit), ("dates", Options.DateOrder is { } order ? NameOf(order) : null),
            ("decimal", Options.DecimalMark?.ToString().ToLowerInvariant()),
        }.Where(key => key.Value is not null).Select(key => (key.Key, key.Value!));

    public static LogKeys Of(Field replay)
    {
        if (replay.Node.Text is { } file)
            return new(file, new(), HasArrivals: true);
        var keys = replay.Keys(ReplayKeys);
        var texts = ReplayKeys.Except(["where"]).ToDictionary(key => key, key => keys[key]?.Text);
        var where = (keys["where"]?.Entries ?? [])
            .ToDictionary(test => test.Key, test => test.Node.IsEmpty ? "" : test.Text);
        return new(
            keys.Need("file", "calls.csv").Text, replay.Locate(() => OptionsOf(texts.GetValueOrDefault, where)),
            HasArrivals: true);
    }

    /// <summary>The log from which a distribution takes its values; null if it has none.</summary>
    public static LogKeys? Of(CallSyntax empirical)
    {
        if (!Keyword.Same(empirical.Name, "empirical") || empirical.Find("values") is not null)
            return null;

        string? Text(string key) => empirical.Find(key) is { } value ? CallSyntax.Unescape(value) : null;
        if (Text("file") is not { } file || empirical.Arguments.CountBy(argument => argument.Key).Any(key => key.Value > 1))
        {
            throw new ModelException(
                "empirical needs a file, and each argument once. Write empirical(file=calls.csv, column=duration).");
        }

        foreach (var (key, _) in empirical.Arguments)
            Keyword.Among("argument of empirical", key, EmpiricalKeys);
        var tests = CallSyntax.Items(empirical.Find("where") ?? "[]").Select(CallSyntax.Unescape);
        return new(file, OptionsOf(Text, Tests(tests)), HasArrivals: false);
    }

    /// <summary>The options whose texts are found by key.</summary>
    public static LogOptions OptionsOf(Func<string, string?> text, IReadOnlyDictionary<string, string> where) => new()
    {
        ArrivalColumn = text("arrival_column"),
        DateColumn = text("date_column"),
        ServiceColumn = text("service_column") ?? text("column"),
        StartColumn = text("start_column"),
        EndColumn = text("end_column"),
        Unit = text("unit"),
        TimeUnit = text("time_unit"),
        DateOrder = text("dates") is { } order
            ? Keyword.Choose("order of dates", order, Enum.GetValues<DateOrder>(), each => [NameOf(each)])
            : null,
        DecimalMark = text("decimal") is { } mark ? Keyword.Choose<DecimalMark>("decimal mark", mark) : null,
        Where = where,
    };

    /// <summary>Reads tests of the form COLUMN=VALUE.</summary>
    public static Dictionary<string, string> Tests(IEnumerable<string> texts)
    {
        var tests = new Dictionary<string, string>();
        foreach (var text in texts)
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] column, var value]
                || !tests.TryAdd(column, value))
            {
                throw new ModelException(
                    $"{Quantity.Quote(text)} is not a test of a further column. Write COLUMN=VALUE, once for each column.");
            }
        }

        return tests;
    }

    /// <summary>The distribution of the log's work, as text that reads back the same.</summary>
    public string AsEmpirical()
    {
        var tests = string.Join(", ", Options.Where.Select(test => CallSyntax.Escape($"{test.Key}={test.Value}")));
        return $"empirical({string.Join(", ", Written.Select(key => $"{key.Key}={CallSyntax.Escape(key.Value)}"))}" +
            (tests.Length > 0 ? $", where=[{tests}])" : ")");
    }

    public bool Equals(LogKeys? other) => HasArrivals == other?.HasArrivals && AsEmpirical() == other.AsEmpirical();

    public override int GetHashCode() => File.GetHashCode(StringComparison.Ordinal);

    private static string NameOf(DateOrder order) => order == DateOrder.DayFirst ? "day-first" : "month-first";
}
