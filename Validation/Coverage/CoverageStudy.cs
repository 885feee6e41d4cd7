using static Sojourn.Validation.Catalogue;
using static Sojourn.Validation.CoverageScenario;

namespace Sojourn.Validation;

/// <summary>Measures how often intervals are right, by repeating automatic runs to ±5% over many seeds.</summary>
public static class CoverageStudy
{
    internal const int UsualSeeds = 1000;

    private static IReadOnlyList<CoverageScenario> Scenarios { get; } =
    [
        OfRun("mean", "M/M/1, load 0.5", Queue(0.5, Servers(1, Exp)), Metric.Wait),
        OfRun("mean", "M/M/1, load 0.8", Queue(0.8, Servers(1, Exp)), Metric.InSystem),
        OfRun("mean", "M/M/1, load 0.95", Queue(0.95, Servers(1, Exp)), Metric.Sojourn),
        OfRun("mean", "M/D/1, load 0.9", Queue(0.9, Servers(1, Fixed)), Metric.Wait),
        OfRun("mean", "M/H2/1, load 0.7", Queue(0.7, Servers(1, Bursty)), Metric.Wait),
        OfRun("mean", "M/lognormal/1, load 0.7", Queue(0.7, Servers(1, Skewed)), Metric.Wait),
        OfRun("mean", "M/M/1/LIFO, load 0.8", Queue(0.8, Under(Discipline.Lifo, Exp)), Metric.Wait),
        OfRun("mean", "M/lognormal/1/PS, load 0.8", Queue(0.8, Under(Discipline.ProcessorSharing, Skewed)), Metric.Sojourn),
        OfRun("mean", "open feedback network", Feedback(0.8), Metric.Sojourn),
        OfRun("mean", "closed central server", CentralServer(8), Metric.Sojourn),
        OfRun("loss", "M/M/4/10, load 0.75", Queue(3, Servers(4, Exp) with { Capacity = 10 }), Metric.PBlock),
        OfRun("tail", "M/M/4, load 0.8", Queue(3.2, Servers(4, Exp)), Metric.WaitTail(2)),
        OfRun("quantile", "M/M/1, load 0.7", Queue(0.7, Servers(1, Exp)), Metric.SojournQuantile(0.99)),
        OfRun("variance", "M/M/1, load 0.5", Queue(0.5, Servers(1, Exp)), Metric.WaitVariance),
        OfRun("transient", "M/M/1 at time 5", Queue(0.9, Servers(1, Exp)), Metric.InSystem, new() { AtTime = 5 }),
        OfRun("horizon", "M/M/1 up to time 20", Queue(0.9, Servers(1, Exp)), Metric.InSystem, new() { Until = 20 }),
        OfRun("schedule", "M(t)/M/6", TimeVarying(Servers(6, Exp)), Metric.InSystem),
        OfRun("classes", "the last of three priorities", Ranked(0.7, Discipline.Priority),
            new RowKey(Metric.Wait, "queue", "third")),
        RareLoss("M/M/1/13, 1e-8", Queue(0.25, Servers(1, Exp) with { Capacity = 13 })),
        RareLoss("M/M/4/40, 1e-12", Queue(2, Servers(4, Exp) with { Capacity = 40 })),
        .. HardCases.All,
    ];

    /// <summary>The names of the scenarios that <see cref="Run"/> would run.</summary>
    /// <exception cref="ModelException">The filter matches nothing.</exception>
    public static IReadOnlyList<string> Names(SuiteOptions? options = null) =>
        [.. Chosen(options ?? new()).Select(scenario => scenario.Name)];

    /// <summary>Runs the scenarios one at a time, as the sequence is read, each over that many consecutive seeds.</summary>
    /// <exception cref="ModelException">The filter matches nothing, or there are no seeds.</exception>
    public static IEnumerable<CoverageResult> Run(int seeds = UsualSeeds, SuiteOptions? options = null)
    {
        var suite = options ?? new SuiteOptions();
        ModelException.Guard(() => Require.AtLeast(seeds, 1, OptionNames.Seeds));
        return Chosen(suite)
            .Select(scenario => Repeat(scenario, seeds, suite))
            .TakeWhile(_ => !suite.Cancellation.IsCancellationRequested);
    }

    private static IReadOnlyList<CoverageScenario> Chosen(SuiteOptions suite) =>
        suite.Select<CoverageScenario>([.. Scenarios, .. suite.MoreCoverage]);

    private static CoverageScenario RareLoss(string name, Model model) =>
        OfRun("rare loss", name, model, Metric.PBlock, new() { RareEvents = true });

    private static CoverageResult Repeat(CoverageScenario scenario, int seeds, SuiteOptions suite)
    {
        var runs = new CoverageRun[seeds];
        Workers.ForEach(seeds, suite.Threads, index =>
        {
            if (!suite.Cancellation.IsCancellationRequested)
                runs[index] = scenario.Run(suite.Seed + index);
        });
        return new CoverageResult(scenario.Name, scenario.Metric, runs, scenario.Truth());
    }
}
