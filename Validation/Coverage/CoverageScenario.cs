namespace Sojourn.Validation;

/// <summary>A question with a known answer, which the coverage study asks once for each seed.</summary>
/// <param name="Family">The kind of question.</param>
/// <param name="Case">Which one of that kind.</param>
/// <param name="Metric">What it is about.</param>
/// <param name="Truth">A formula's value, or one stated with its derivation. <paramref name="Run"/> never sees it.</param>
/// <param name="Run">Answers it from a seed, on one thread. Several threads call it at once.</param>
internal sealed record CoverageScenario(
    string Family, string Case, Metric Metric, Func<double> Truth, Func<long, CoverageRun> Run) : INamedScenario
{
    public const double Precision = 0.05;

    public string Name => $"{Family}: {Case}";

    /// <summary>The options for an automatic run to the study's precision.</summary>
    public static RunOptions Asking(Metric metric, RunOptions? options = null) =>
        (options ?? new()) with { Metrics = [metric], Precision = Precision, Threads = 1 };

    /// <summary>A run for the whole model. With no <paramref name="truth"/>, its formula gives that.</summary>
    public static CoverageScenario OfRun(
        string family, string name, Model model, Metric metric, RunOptions? options = null, double? truth = null) =>
        OfRun(family, name, model, new RowKey(metric, model.IsNetwork ? null : model.Stations[0].Name), options, truth);

    /// <summary>A run for one row. With no <paramref name="truth"/>, its formula gives that.</summary>
    public static CoverageScenario OfRun(
        string family, string name, Model model, RowKey key, RunOptions? options = null, double? truth = null)
    {
        // The usual rows are judged too, so that false alarms are counted as a user would meet them.
        var asked = Asking(key.Metric, options);
        asked = asked with { AlsoReport = new Scenario(family, name, model) { Options = asked }.Allowed(RowLayout.Usual) };
        var solution = new Lazy<Solution>(() => Judge.SolutionFor(model, asked));
        return new(family, name, key.Metric, () => truth ?? Exact(), Run);

        double Exact() => solution.Value.Find(key.Metric, key.Station, key.Class, key.Period)?.Value
            ?? throw new ModelException(solution.Value.WhyNot(key.Metric, key.Station, key.Class));

        CoverageRun Run(long seed)
        {
            var seeded = asked with { Seed = seed };
            var result = Judge.Compare(model.Simulate(seeded), seeded, model, solution.Value);
            var row = result.Rows.First(each => each.Key == key);
            return new(row.Low, row.High, result.Converged, result.Jobs, result.Verdict == Verdict.Disagrees);
        }
    }
}
