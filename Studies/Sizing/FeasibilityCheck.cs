namespace Sojourn.Studies;

/// <summary>
/// Tries designs against targets: by formula if all have one, and else by one run that grows until the intervals decide.
/// </summary>
/// <param name="constraints">Each target with each row that it limits.</param>
/// <param name="options">How to simulate.</param>
/// <param name="usualCap">The jobs in the longest run, unless the options say.</param>
internal sealed class FeasibilityCheck(IReadOnlyList<Constraint> constraints, RunOptions options, long usualCap)
{
    // A shorter run may not yet have seen a job in every period.
    private const long FirstLook = 50_000;

    private const int Growth = 4;

    // The Haybittle–Peto boundary: interim analyses need so high a confidence that together they add almost nothing to
    // the error rate of the final one.
    private const double EarlyConfidence = 0.999;

    private static readonly Metric[] Context =
        [Metric.InSystem, Metric.Sojourn, Metric.Wait, Metric.Utilization, Metric.Throughput, Metric.PWait];

    private readonly RunOptions _options =
        options with { Metrics = [.. constraints.Select(constraint => constraint.Row.Metric).Union(Shown(options))] };

    /// <summary>
    /// The constraints that <see cref="StandingOf(Trial)"/> looks at. The others are only checked and shown.
    /// </summary>
    public IReadOnlyCollection<Constraint> Deciding { get; init; } = constraints;

    /// <exception cref="OperationCanceledException">The options' cancellation came.</exception>
    public Trial Try(Model model)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        try
        {
            var solution = Judge.SolutionFor(model, _options);
            return Solve(model, solution) ?? Simulate(model, solution);
        }
        catch (ModelException fault)
        {
            // A design that is unstable, or deadlocks, is one that misses.
            return new Trial(model) { Fault = fault };
        }
    }

    public Standing StandingOf(Trial trial) =>
        trial.Result is null ? Standing.Missed : Worst(trial.Checks.Select(check => check.Standing));

    private static IEnumerable<Metric> Shown(RunOptions options) =>
        options.Metrics.Count > 0 || options.RareEvents
            ? options.Metrics
            : Context.Where(metric => metric.IsOfState || options.AtTime is null);

    private Trial? Solve(Model model, Solution solution)
    {
        if (model.IsReplay)
            return null;
        var result = solution.ToResult(_options.Metrics);
        var trial = Check(
            model, result, (constraint, row) =>
                row.Exact is { } exact ? StandingOf(constraint.Target, exact, exact) : Standing.Unclear);
        return trial.Checks.Any(check => check.Standing == Standing.Unclear) ? null : trial;
    }

    private Trial Simulate(Model model, Solution solution)
    {
        // The cap is a count of jobs, since a precision on a tail far inside its limit would take long to reach and settle
        // nothing. But a rare loss costs the same at any size, and the jobs that it needs vary widely.
        var isCapped = options is { Jobs: null, RareEvents: false };
        var budget = isCapped ? _options with { MaxJobs = options.MaxJobs ?? usualCap } : _options;
        using var run = new ModelRun([model], budget);
        var isDecidedEarly = false;
        run.Run(() =>
        {
            isDecidedEarly = run.Sampler.Jobs >= FirstLook && IsDecided(run.Measure());
            return isDecidedEarly ? 0 : options.RareEvents ? Math.Min(Growth, run.NeededForPrecision()) : Growth;
        });
        options.Cancellation.ThrowIfCancellationRequested();
        var result = Judge.Compare(run.ResultOf(0, soughtPrecision: false), budget, model, solution);
        var isOnePath = model.IsReplay && result.Replications == 1;
        return Check(model, result, (constraint, _) =>
            StandingOf(constraint, result.Estimators!, isDecidedEarly, isOnePath));
    }

    private bool IsDecided(RowEstimators estimators)
    {
        var standings =
            constraints.Select(constraint => StandingOf(constraint, estimators, isEarly: true, isOnePath: false)).ToList();
        return Worst(standings) == Standing.Missed || !standings.Contains(Standing.Unclear);
    }

    private Standing Worst(IEnumerable<Standing> standings) =>
        standings.Where((_, index) => Deciding.Contains(constraints[index])).Max();

    private Standing StandingOf(Constraint constraint, RowEstimators estimators, bool isEarly, bool isOnePath) =>
        estimators.Read(constraint.Row) switch
        {
            // In a period that no job comes in, none can be let down.
            null => estimators.Read(constraint.Row with { Period = null }) is null ? Standing.Unclear : Standing.Met,
            var path when isOnePath => StandingOf(constraint.Target, path.Value, path.Value),
            var estimator => StandingOf(
                constraint.Target,
                estimator.Doubt,
                isEarly
                    ? estimator.CautiousInterval(Math.Max(options.Confidence, EarlyConfidence))
                    : estimator.Interval(options.Confidence)),
        };

    private Trial Check(Model model, Result result, Func<Constraint, Row, Standing> judge)
    {
        var rows = result.Rows.ToDictionary(row => row.Key);
        var checks = constraints.Select(constraint =>
            new TargetCheck(constraint.Target, rows[constraint.Row], judge(constraint, rows[constraint.Row])));
        return new(model) { Result = result, Checks = [.. checks] };
    }

    /// <summary>
    /// A run that has not settled, or has not met the tail, reads too low: it can show only that a value is high.
    /// </summary>
    private static Standing StandingOf(Target target, Doubt doubt, Estimate interval) =>
        StandingOf(target, interval.Low, doubt is Doubt.None or Doubt.FewEvents ? interval.High : double.PositiveInfinity);

    private static Standing StandingOf(Target target, double low, double high) =>
        target.IsMetBy(low) != target.IsMetBy(high) ? Standing.Unclear
        : target.IsMetBy(low) ? Standing.Met
        : Standing.Missed;
}
