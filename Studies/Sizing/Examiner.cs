using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Studies;

/// <summary>
/// Tries designs against targets: by formula if all have one, and else by ever longer runs until the intervals decide.
/// </summary>
/// <param name="goals">Each target with each row that it limits.</param>
/// <param name="options">How to simulate.</param>
/// <param name="usualCap">The jobs in the longest run, unless the options say.</param>
internal sealed class Examiner(IReadOnlyList<Goal> goals, RunOptions options, long usualCap)
{
    private const long FirstBudget = 100_000;
    private const int Growth = 4;

    // Haybittle and Peto's rule: early looks must be so sure that together they add almost nothing to the last one's error.
    private const double EarlyConfidence = 0.999;

    private static readonly double[] RoughPrecisions = [0.4, 0.15, 0.05];

    private static readonly Metric[] Context =
        [Metric.InSystem, Metric.Sojourn, Metric.Wait, Metric.Utilization, Metric.Throughput, Metric.PWait];

    private readonly RunOptions _options =
        options with { Metrics = [.. goals.Select(goal => goal.Row.Metric).Union(Shown(options))] };

    /// <summary>The goals that <see cref="StandingOf(Trial)"/> looks at. The others are only checked and shown.</summary>
    public IReadOnlyCollection<Goal> Deciding { get; init; } = goals;

    /// <exception cref="OperationCanceledException">The options' cancellation came.</exception>
    public Trial Try(Model model)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        try
        {
            return Solve(model) ?? Simulate(model);
        }
        catch (ModelException fault)
        {
            // A design that is unstable, or deadlocks, is one that misses.
            return new Trial(model) { Fault = fault };
        }
    }

    public Standing StandingOf(Trial trial) =>
        trial.Result is null
            ? Standing.Missed
            : trial.Checks.Where((_, index) => Deciding.Contains(goals[index])).Max(check => check.Standing);

    private static IEnumerable<Metric> Shown(RunOptions options) =>
        options.Metrics.Count > 0 || options.RareEvents
            ? options.Metrics
            : Context.Where(metric => metric.IsOfState || options.AtTime is null);

    private Trial? Solve(Model model)
    {
        if (model.IsReplay)
            return null;
        var result = Judge.SolutionFor(model, _options).ToResult(_options.Metrics);
        var trial = Check(
            model, result, (goal, row) => row.Exact is { } exact ? StandingOf(goal.Target, exact, exact) : Standing.Unclear);
        return trial.Checks.Any(check => check.Standing == Standing.Unclear) ? null : trial;
    }

    private Trial Simulate(Model model)
    {
        var budgets = Budgets(model);
        foreach (var budget in budgets.SkipLast(1))
        {
            var trial = Look(model, budget, isLast: false);
            if (StandingOf(trial) == Standing.Missed || trial.Checks.All(check => check.Standing != Standing.Unclear))
                return trial;
        }

        return Look(model, budgets[^1], isLast: true);
    }

    /// <summary>
    /// Counts of jobs, since a precision on a tail far inside its limit would take long to reach and settle nothing.
    /// </summary>
    private List<RunOptions> Budgets(Model model)
    {
        if (options.FixesWork(model))
            return [_options];

        // A rare loss costs the same at any size, but the jobs that it needs vary widely.
        if (options.RareEvents)
        {
            var rough = RoughPrecisions.Where(p => p > options.Precision).Select(p => _options with { Precision = p });
            return [.. rough, _options];
        }

        var cap = options.MaxJobs ?? usualCap;
        var budgets = new List<RunOptions>();
        for (double jobs = FirstBudget; jobs < cap; jobs *= Growth)
            budgets.Add(_options with { Jobs = (long)jobs, MaxJobs = null });
        return [.. budgets, _options with { Jobs = cap, MaxJobs = null }];
    }

    private Trial Look(Model model, RunOptions budget, bool isLast)
    {
        var result = model.Run(budget);
        options.Cancellation.ThrowIfCancellationRequested();
        return Check(model, result, (goal, _) => result.Measurements!.Read(goal.Row) switch
        {
            // In a period that no job comes in, none can be let down.
            null => result.Measurements.Read(goal.Row with { Period = null }) is null ? Standing.Unclear : Standing.Met,
            var path when model.IsReplay && result.Replications == 1 => StandingOf(goal.Target, path.Value, path.Value),
            var reading => StandingOf(
                goal.Target, reading.Doubt,
                isLast
                    ? reading.Interval(options.Confidence)
                    : reading.CautiousInterval(Math.Max(options.Confidence, EarlyConfidence))),
        });
    }

    private Trial Check(Model model, Result result, Func<Goal, Row, Standing> judge)
    {
        var rows = result.Rows.ToDictionary(row => row.Key);
        var checks = goals.Select(goal => new TargetCheck(goal.Target, rows[goal.Row], judge(goal, rows[goal.Row])));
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
