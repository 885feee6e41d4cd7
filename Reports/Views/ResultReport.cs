namespace Sojourn.Reports;

/// <summary>A run or a solution: its rows, its verdict, and what it took.</summary>
internal sealed class ResultReport(Result result) : Report
{
    private const int MostReasons = 5;

    /// <summary>How long the run took. A page leaves it out, so that one seed always gives the same page.</summary>
    public TimeSpan? Elapsed { get; init; }

    /// <summary>The model and the question, such as "M/M/1, in steady state".</summary>
    public override string Title => result.Model is not { } model
        ? result.IsSimulated ? "Simulation results" : "Exact values"
        : $"{model.Name ?? "The model"}, " + result.Question switch
        {
            { AtTime: { } time } => $"at time {Time(time)}",
            { Until: { } until, WarmUp: var from } => $"averaged from {Time(from ?? 0)} to {Time(until)}",
            _ when model.IsReplay => "replayed from its log",
            _ when model.Schedules.Any() => "over its repeating cycle",
            _ => "in steady state",
        };

    public override IEnumerable<Cell> Summary =>
        new[] { new Headlines(result).Sentence, result.IsSimulated ? Verdict : null, Bottleneck() }.OfType<Cell>();

    public override IReadOnlyList<string> Warnings =>
        result.IsSimulated ? result.Warnings : [.. result.Warnings.Union(Reasons)];

    public override long? Seed => result.IsSimulated ? result.Seed : null;

    private Cell Verdict => new(Sentences.Verdict(result), Cell.ToneOf(result.Verdict));

    /// <summary>Why stations have no formula.</summary>
    private IReadOnlyList<string> Reasons => result.Solution?.StationReasons ?? [];

    public override void Write(IReportWriter writer)
    {
        writer.Say(Title, Tone.Strong);
        writer.Say();
        RowTable.Write(writer, result);
        WriteChecks(writer);
        List<Cell> notes = [.. result.IsSimulated ? RunNotes() : Bottleneck() is { } bottleneck ? [bottleneck] : []];
        if (notes.Count > 0)
            writer.Say();
        foreach (var (text, tone) in notes)
            writer.Say(text, tone);
        if (Elapsed is { } elapsed && writer is not Page)
            writer.Say(Speed(elapsed.TotalSeconds));
    }

    protected override void AddCharts(Page page)
    {
        if (result.Model is null)
            page.Show(new Headlines(result).Charts);
        else
            new ModelCharts(result).AddTo(page);
    }

    private IEnumerable<Cell> RunNotes()
    {
        if (result.Interrupted)
            yield return new("Interrupted: this is what was known so far.", Tone.Unsure);
        yield return Verdict;
        foreach (var reason in Reasons.Take(MostReasons).Except(result.Warnings))
            yield return reason;
        if (Reasons.Count > MostReasons)
            yield return $"There are {Reasons.Count - MostReasons} more such reasons.";
        if (Bottleneck() is { } bottleneck)
            yield return bottleneck;
        if (result.WarmUpJobs > 0)
        {
            yield return $"Warm-up: {Digits.Count(result.WarmUpJobs, "job")}, "
                + $"or a time of {Time(result.WarmUpTime, digits: 3)} in each replication, discarded.";
        }

        yield return $"{Sentences.Effort(result)}, from {Labels.Seed(Seed)}.";
    }

    private void WriteChecks(IReportWriter writer)
    {
        if (result.Checks.Count == 0)
            return;
        var table = new Table("law", "where", Column.Numbers("one side"), Column.Numbers("the other"), "verdict");
        foreach (var check in result.Checks)
        {
            var place = check.Station ?? "whole network";
            table.Add(check.Law, place, Digits.Of(check.Left, 5), Digits.Of(check.Right, 5), Cell.Of(check.Verdict));
        }

        writer.Say();
        writer.Show(table);
    }

    private string Speed(double seconds)
    {
        var rate = result.Events / seconds;
        var perSecond = rate >= 1e6 ? $"{Digits.Of(rate / 1e6, 3)} million" : Digits.Count((long)rate);
        return $"{Digits.Count(result.Events, "event")} in {Digits.Of(seconds, 2)} s: {perSecond} events per second.";
    }

    private Cell? Bottleneck()
    {
        // A result that was read from a file has only its rows, and no diagram.
        var name = result.Model is null && result.IsNetwork
            ? result.Rows.Where(row => row is { Metric.Kind: MetricKind.Utilization, Class: null, Period: null })
                .MaxBy(row => row.Estimate)?.Station
            : result.Bottleneck?.Name;
        return name is null ? null
            : result.Solution?.Load(name) is { } load ? new($"The bottleneck is {name}, at load {Digits.Of(load, 4)}.")
            : Utilization(name) is { } share ? new($"The bottleneck is {name}, at a utilization of {Digits.Of(share, 3)}.")
            : null;

        double? Utilization(string station) =>
            result.Best(Metric.Utilization, station)
            ?? result.Rows.FirstOrDefault(row => row.Key == new RowKey(Metric.Utilization, station))?.Estimate;
    }

    private string Time(double time, int digits = Digits.Usual) => DisplayUnit.Time(time, result.InSeconds, digits);
}
