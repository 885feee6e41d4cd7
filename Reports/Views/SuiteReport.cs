namespace Sojourn.Reports;

/// <summary>The agreement suite: a line for each family, or each scenario if they are few, and any that failed.</summary>
internal sealed class SuiteReport(IReadOnlyList<ScenarioResult> runs) : Report
{
    private const int FewScenarios = 30;
    private const int MostScenariosNamed = 20;

    private static readonly (Verdict Verdict, string Name)[] Verdicts =
        [(Verdict.Agrees, "agrees"), (Verdict.Disagrees, "disagrees"), (Verdict.Inconclusive, "too rare to tell")];

    public override string Title => "Simulation against theory";

    public override IEnumerable<Cell> Summary => [Conclusion()];

    public override long? Seed => runs is [var first, ..] ? first.Result.Seed : null;

    public override void Write(IReportWriter writer)
    {
        var byScenario = runs.Count <= FewScenarios;
        var table = new Table(
            byScenario ? "scenario" : "family", Column.Numbers(byScenario ? "" : "scenarios"), Column.Numbers("rows agree"),
            Column.Numbers("too rare"), Column.Numbers("disagree"), "verdict");
        foreach (var group in runs.GroupBy(run => byScenario ? run.Name : run.Family))
        {
            string Rows(Verdict verdict) =>
                Digits.Count(group.Sum(run => run.Result.Rows.Count(row => row.Verdict == verdict)));
            table.Add(
                group.Key, byScenario ? "" : Digits.Count(group.Count()),
                Rows(Verdict.Agrees), Rows(Verdict.Inconclusive), Rows(Verdict.Disagrees),
                Cell.Of(group.ToList().Verdict()));
        }

        writer.Show(table);
        foreach (var run in runs.Where(run => runs.Count == 1 || run.Result.Verdict != Verdict.Agrees))
        {
            writer.Heading(run.Name);
            RowTable.Write(writer, run.Result);
        }

        writer.Say();
        writer.Say(Conclusion().Text, Conclusion().Tone);
        writer.Say("A row is too rare to tell if its interval reaches over 10% from the exact value. "
            + "The chance of a false alarm is under 0.1% for the whole suite.");
        if (runs.Count == 0)
            return;
        var (jobs, events) = (runs.Sum(run => run.Result.Jobs), runs.Sum(run => run.Result.Events));
        writer.Say($"{Digits.Count(jobs, "job")} and {Digits.Count(events, "event")}, from {Labels.Seed(Seed)}.");
    }

    protected override void AddCharts(Page page) => page.Show(Parity(), Errors());

    private Cell Conclusion()
    {
        var all = Digits.Count(runs.Count, "scenario");
        var text = runs.Verdict() switch
        {
            Verdict.Agrees => $"Simulation agrees with theory in {(runs.Count > 1 ? "all " : "")}{all}: "
                + $"none of {Digits.Count(runs.Sum(run => run.Result.Rows.Count), "row")} disagrees.",
            Verdict.Disagrees => $"Simulation disagrees with theory in {Count(Verdict.Disagrees)} of {all}.",
            _ => $"Nothing disagrees, but {runs.Count - Count(Verdict.Agrees)} of {all} could not tell.",
        };
        return new(text, Cell.ToneOf(runs.Verdict()));

        int Count(Verdict verdict) => runs.Count(run => run.Result.Verdict == verdict);
    }

    private Chart Parity()
    {
        // Rows that would be drawn on top of each other are drawn once.
        var rows = runs.SelectMany(run => run.Result.Rows)
            .Where(row => row is { Estimate: > 0, Exact: > 0 and < double.PositiveInfinity })
            .DistinctBy(row => (Pixel(row.Exact), Pixel(row.Estimate), row.Verdict))
            .OrderBy(row => row.Exact).ToList();
        var equal = rows.Take(1).Concat(rows.TakeLast(1)).Select(row => new Point(row.Exact!.Value, row.Exact));
        var dots = ByVerdict(rows.ToLookup(row => row.Verdict, row => new Point(row.Exact!.Value, row.Estimate)));
        return new(
            "Every result against its exact value", ChartAxis.Log("exact"), ChartAxis.Log("simulated"),
            [.. dots, Series.Line("equal", Series.TextColor, equal)],
            "Means, probabilities, tails and quantiles. Those that are exactly zero have no place on this scale.");

        static double Pixel(double? value) => Math.Round(20 * Math.Log10(value!.Value));
    }

    private Chart Errors()
    {
        var byScenario = runs.Count <= MostScenariosNamed;
        var isOneFamily = runs.DistinctBy(run => run.Family).Count() == 1;
        var groups = runs.GroupBy(
            run => !byScenario ? run.Family : isOneFamily ? run.Name[(run.Family.Length + 2)..] : run.Name).ToList();
        var errors =
            from named in groups.Index()
            from run in named.Item
            from row in run.Result.Rows.Where(row => row.Exact > 0).Take(1)
            let point = new Point(named.Index, Error(row.Estimate, row), Error(row.Low, row), Error(row.High, row))
            select (row.Verdict, Point: byScenario ? point : new Point(point.X, point.Y));
        var dots = ByVerdict(errors.ToLookup(each => each.Verdict, each => each.Point));
        return new(
            $"Error by {(byScenario ? "scenario" : "family")}", ChartAxis.Vertical(groups.Select(group => group.Key)),
            "simulated less exact (%)", [Series.Reference("exact", 0, -0.5, groups.Count - 0.5), .. dots],
            "The first result of each scenario, usually the mean number present"
            + (byScenario ? ", with its 95% interval. " : ". ")
            + "The scenarios share a seed, so their errors tend to fall on one side.");

        static double? Error(double? value, Row row) => 100 * (value / row.Exact - 1);
    }

    private static IEnumerable<Series> ByVerdict(ILookup<Verdict?, Point> points) =>
        Verdicts.Select((kind, color) => Series.Dots(kind.Name, color, points[kind.Verdict]));
}
