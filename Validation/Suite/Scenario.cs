namespace Sojourn.Validation;

/// <summary>A model whose simulation should agree with its family of formulas. Its mean service times are near 1.</summary>
internal sealed record Scenario(string Family, string Case, Model Model) : INamedScenario
{
    // This precision keeps the suite's simultaneous intervals well within the ±10% that agreement needs.
    private const double Precision = 0.015;

    // At light load the precision is reached after so few jobs that a bias of 1% could go undetected.
    private const long LeastJobs = 1_500_000;

    private const long MostThoroughJobs = 100_000_000;

    private static readonly Metric[] Shapes =
    [
        Metric.Occupancy(0), Metric.Occupancy(1), Metric.Occupancy(2), Metric.Occupancy(5),
        Metric.OccupancyTail(3), Metric.OccupancyTail(10),
        Metric.ArrivalOccupancy(0), Metric.ArrivalOccupancy(2),
        Metric.WaitTail(0.5), Metric.WaitTail(3), Metric.SojournTail(0.5), Metric.SojournTail(4),
        Metric.WaitQuantile(0.9), Metric.WaitVariance, Metric.SojournVariance, Metric.Work,
    ];

    public string Name => $"{Family}: {Case}";

    /// <summary>What differs from a usual steady-state run, such as a time to look at.</summary>
    public RunOptions Options { get; init; } = new();

    /// <summary>
    /// Runs <paramref name="simulated"/>, or else the scenario's own model, at the suite's budget and level.
    /// </summary>
    public Result Run(SuiteOptions suite, Model? simulated = null) =>
        Judge.Run(simulated ?? Model, OptionsFor(suite), Model, AgreementSuite.ErrorOfOneScenario);

    public RunOptions OptionsFor(SuiteOptions suite) => Options with
    {
        Seed = suite.Seed,
        Threads = suite.Threads,
        Cancellation = suite.Cancellation,
        Precision = suite.Thorough ? Precision / 10 : Precision,
        MaxJobs = suite.Thorough ? MostThoroughJobs : null,
        LeastJobs = Options.Horizon is null && !Options.RareEvents ? LeastJobs : 0,
        AlsoReport = Allowed(Shapes),
    };

    /// <summary>Those of the metrics that this kind of run can report besides its own.</summary>
    public IReadOnlyList<Metric> Allowed(IEnumerable<Metric> metrics) =>
        Options.RareEvents ? [] : [.. metrics.Where(metric => metric.IsOfState || Options.AtTime is null)];
}
