namespace Sojourn.Studies;

/// <summary>
/// Tries designs against targets: by formula if all have one, and else by one run that grows until the intervals decide. The
/// run stops at <paramref name="usualCap"/> jobs unless the options set another cap.
/// </summary>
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
        // The cap is on jobs, since making a tail precise far inside its limit is slow and decides nothing. A rare-event run
        // has no cap: its cost does not grow with rarity, and the jobs that it needs vary widely.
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
            // A period with no arrivals meets every target.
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
    /// An unsettled or heavy-tailed estimate is biased low, so only the lower end of its interval is used.
    /// </summary>
    private static Standing StandingOf(Target target, Doubt doubt, Estimate interval) =>
        StandingOf(target, interval.Low, doubt is Doubt.None or Doubt.FewEvents ? interval.High : double.PositiveInfinity);

    private static Standing StandingOf(Target target, double low, double high) =>
        target.IsMetBy(low) != target.IsMetBy(high) ? Standing.Unclear
        : target.IsMetBy(low) ? Standing.Met
        : Standing.Missed;
}
