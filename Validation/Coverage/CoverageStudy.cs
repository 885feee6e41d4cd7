using static Sojourn.Validation.Catalogue;

namespace Sojourn.Validation;

/// <summary>Measures how often intervals are right, by repeating automatic runs to ±5% over many seeds.</summary>
public static class CoverageStudy
{
    internal const int UsualSeeds = 1000;

    private const double Precision = 0.05;

    // The first row of each run is the one counted.
    internal static IReadOnlyList<Scenario> Scenarios { get; } =
    [
        Case("mean", "M/M/1, load 0.5", Queue(0.5, Servers(1, Exp)), Metric.Wait),
        Case("mean", "M/M/1, load 0.8", Queue(0.8, Servers(1, Exp)), Metric.InSystem),
        Case("mean", "M/M/1, load 0.95", Queue(0.95, Servers(1, Exp)), Metric.Sojourn),
        Case("mean", "M/D/1, load 0.9", Queue(0.9, Servers(1, Fixed)), Metric.Wait),
        Case("mean", "M/H2/1, load 0.7", Queue(0.7, Servers(1, Bursty)), Metric.Wait),
        Case("mean", "M/lognormal/1, load 0.7", Queue(0.7, Servers(1, Skewed)), Metric.Wait),
        Case("mean", "M/M/1/LIFO, load 0.8", Queue(0.8, Under(Discipline.Lifo, Exp)), Metric.Wait),
        Case("mean", "M/lognormal/1/PS, load 0.8", Queue(0.8, Under(Discipline.ProcessorSharing, Skewed)), Metric.Sojourn),
        Case("mean", "open feedback network", Feedback(0.8), Metric.Sojourn),
        Case("mean", "closed central server", CentralServer(8), Metric.Sojourn),
        Case("loss", "M/M/4/10, load 0.75", Queue(3, Servers(4, Exp) with { Capacity = 10 }), Metric.PBlock),
        Case("tail", "M/M/4, load 0.8", Queue(3.2, Servers(4, Exp)), Metric.WaitTail(2)),
        Case("quantile", "M/M/1, load 0.7", Queue(0.7, Servers(1, Exp)), Metric.SojournQuantile(0.99)),
        Case("variance", "M/M/1, load 0.5", Queue(0.5, Servers(1, Exp)), Metric.WaitVariance),
        Case("transient", "M/M/1 at time 5", Queue(0.9, Servers(1, Exp)), Metric.InSystem, new() { AtTime = 5 }),
        RareLoss("M/M/1/13, 1e-8", Queue(0.25, Servers(1, Exp) with { Capacity = 13 })),
        RareLoss("M/M/4/40, 1e-12", Queue(2, Servers(4, Exp) with { Capacity = 40 })),
    ];

    /// <summary>The names of the scenarios that <see cref="Run"/> would run.</summary>
    /// <exception cref="ModelException">The filter matches nothing.</exception>
    public static IReadOnlyList<string> Names(SuiteOptions? options = null) =>
        [.. (options ?? new()).Select(Scenarios).Select(scenario => scenario.Name)];

    /// <summary>Runs the scenarios one at a time, as the sequence is read, each over that many consecutive seeds.</summary>
    /// <exception cref="ModelException">The filter matches nothing, or there are no seeds.</exception>
    public static IEnumerable<CoverageResult> Run(int seeds = UsualSeeds, SuiteOptions? options = null)
    {
        var suite = options ?? new SuiteOptions();
        ModelException.Guard(() => Require.AtLeast(seeds, 1, OptionNames.Seeds));
        return suite.Select(Scenarios)
            .Select(scenario => Repeat(scenario, seeds, suite))
            .TakeWhile(_ => !suite.Cancellation.IsCancellationRequested);
    }

    private static Scenario Case(string family, string name, Model model, Metric metric, RunOptions? options = null) =>
        new(family, name, model)
        {
            Options = (options ?? new()) with { Metrics = [metric], Precision = Precision, Threads = 1 },
        };

    private static Scenario RareLoss(string name, Model model) =>
        Case("rare loss", name, model, Metric.PBlock, new() { RareEvents = true });

    private static CoverageResult Repeat(Scenario scenario, int seeds, SuiteOptions suite)
    {
        var runs = new (bool Covered, bool Disagreed, long Jobs)[seeds];
        var (model, usual) = (scenario.Model, scenario.Allowed(RowLayout.Usual));
        var solution = Judge.SolutionFor(model, scenario.Options);
        Workers.ForEach(seeds, suite.Threads, index =>
        {
            if (suite.Cancellation.IsCancellationRequested)
                return;

            // The usual rows are judged too, so that false alarms are counted as a user would meet them.
            var options = scenario.Options with { Seed = suite.Seed + index, AlsoReport = usual };
            var result = Judge.Compare(model.Simulate(options), options, model, solution);
            var row = result.Rows[0];
            runs[index] = (row.Low <= row.Exact && row.Exact <= row.High, result.Verdict == Verdict.Disagrees, result.Jobs);
        });
        return new CoverageResult(
            scenario.Name, scenario.Options.Metrics[0], seeds,
            runs.Count(run => run.Covered), runs.Count(run => run.Disagreed),
            runs.Select(run => run.Jobs).Order().ElementAt(seeds / 2));
    }
}
