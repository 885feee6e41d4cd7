namespace Sojourn.Studies;

/// <summary>
/// Tries designs against targets: by formula if all have one, and else by one run that grows until the intervals decide. The
/// run stops at <paramref name="usualCap"/> jobs unless the options set another cap. A row in doubt decides nothing.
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
    /// A glance first looks for a miss on this many jobs, since an overload or a long cycle can spend the whole of a larger
    /// budget on warming up.
    /// </summary>
    public long? ScreeningCap { get; init; }

    // The cap is on jobs, since making a tail precise far inside its limit is slow and decides nothing. A rare-event run has
    // no cap: its cost does not grow with rarity, and the jobs that it needs vary widely.
    private long? Cap => options is { Jobs: null, RareEvents: false } ? options.MaxJobs ?? usualCap : options.MaxJobs;

    /// <param name="model">The design.</param>
    /// <param name="glance">Whether to cut the run short as soon as a row in doubt seems to miss.</param>
    /// <param name="sideOf">As <see cref="Asymptotes.SideOf"/>. Without it, a limit is never only approached.</param>
    /// <exception cref="OperationCanceledException">The options' cancellation came.</exception>
    public Trial Try(Model model, bool glance = false, Func<Constraint, double?>? sideOf = null)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        try
        {
            var solution = Judge.SolutionFor(model, _options);
            List<Reading?> exact = [.. constraints.Select(constraint => Solve(constraint, model, solution, sideOf))];
            if (!exact.Contains(null))
                return Check(model, solution.ToResult(_options.Metrics), [.. exact.OfType<Reading>()]);
            var design = new Candidate(model, solution, exact);
            return (glance ? Screen(design) : null) ?? Simulate(design, glance, Cap);
        }
        catch (ModelException fault)
        {
            // A design that is unstable, or deadlocks, is one that misses.
            return new Trial(model) { Fault = fault };
        }
    }

    private static IEnumerable<Metric> Shown(RunOptions options) =>
        options.Metrics.Count > 0 || options.RareEvents
            ? options.Metrics
            : Context.Where(metric => metric.IsOfState || options.AtTime is null);

    private static Reading? Solve(Constraint constraint, Model model, Solution solution, Func<Constraint, double?>? sideOf)
    {
        var (target, row) = constraint;
        if (model.IsReplay || solution.Find(row.Metric, row.Station, row.Class, row.Period)?.Value is not { } exact)
            return null;
        if (constraint.NeedsZero(model))
            return Final(row.IsSurelyZero(model) ? Standing.Met : exact > 0 ? Standing.Missed : Standing.Unclear);
        return target.IsAtLimit(exact)
            ? Final(StandingOf(target, target.Limit, (target.Limit > 0 ? sideOf?.Invoke(constraint) : null) ?? target.Limit))
            : new(StandingOf(target, exact, exact));

        static Reading Final(Standing standing) => new(standing) { IsFinal = true };
    }

    private Trial? Screen(Candidate design)
    {
        if (!(ScreeningCap < Cap) || options.FixesWork(design.Model) || options.RareEvents)
            return null;
        var trial = Simulate(design, glance: true, ScreeningCap);
        return trial.IsCutShort || trial is { Standing: Standing.Missed, IsUntried: false } ? trial : null;
    }

    private Trial Simulate(Candidate design, bool glance, long? cap)
    {
        var (model, solution, _) = design;
        var budget = _options with { MaxJobs = cap };
        ModelRun prepared;
        try
        {
            prepared = new([model], budget);
        }
        catch (ModelException fault)
        {
            return new(model) { Fault = fault, IsUntried = true };
        }

        using var run = prepared;
        List<Reading>? early = null;
        run.Run(() =>
        {
            if (run.Sampler.Jobs >= FirstLook && Read(design, run.Measure(), isEarly: true) is var now)
                early = IsEnough(now, glance) ? now : null;
            return early is not null ? 0 : options.RareEvents ? Math.Min(Growth, run.NeededForPrecision()) : Growth;
        });
        options.Cancellation.ThrowIfCancellationRequested();
        var result = Judge.Compare(run.ResultOf(0, soughtPrecision: false), budget, model, solution);
        var isOnePath = model.IsReplay && result.Replications == 1;
        return Check(model, result, early ?? Read(design, result.Estimators!, isEarly: cap != Cap, isOnePath), glance);
    }

    private static bool IsEnough(List<Reading> readings, bool glance) =>
        readings.Exists(reading => (glance ? reading.AtFaceValue : reading.Standing) == Standing.Missed)
        || readings.TrueForAll(reading => reading.Standing == Standing.Met || reading.IsHopeless);

    private List<Reading> Read(Candidate design, RowEstimators estimators, bool isEarly, bool isOnePath = false) =>
    [
        .. constraints.Select(Reading (constraint, index) => estimators.Read(constraint.Row) switch
        {
            _ when design.Exact[index] is { IsFinal: true } final => final,

            // A period with no arrivals meets every target.
            null => new(estimators.Read(constraint.Row with { Period = null }) is null ? Standing.Unclear : Standing.Met),
            { Doubt: Doubt.None } sure when (isOnePath || IsConstant(constraint.Row, design.Model))
                && IsAtLimit(constraint.Target, sure) =>
                new(StandingOf(constraint.Target, constraint.Target.Limit, constraint.Target.Limit)) { IsFinal = true },
            var path when isOnePath => new(StandingOf(constraint.Target, path.Value, path.Value), path),
            var estimator => new(StandingOf(constraint.Target, estimator, isEarly), estimator),
        }),
    ];

    /// <summary>Whether a row is the mean of a sojourn that is the same for every job.</summary>
    private static bool IsConstant(RowKey row, Model model) =>
        row.Metric == Metric.Sojourn && !model.IsNetwork
        && model.Stations[0] is { Speed.Count: 1, Bulk: null, Shifts: null, Discipline.Shares: false }
        && model.ServicesAt(0).Distinct().ToList() is [{ Variance: 0 }]
        && (row with { Metric = Metric.Wait }).IsSurelyZero(model);

    // A ratio's resolution is all rounding, but a quantile's is the width of a bin.
    private static bool IsAtLimit(Target target, Estimator estimator) =>
        target.IsAtLimit(estimator.Value)
        || (target.Limit > 0 && estimator is RatioEstimator
            && Math.Abs(estimator.Value - target.Limit) <= estimator.Resolution);

    private Trial Check(Model model, Result result, List<Reading> readings, bool glance = false)
    {
        var rows = result.Rows.ToDictionary(row => row.Key);
        var missed = Where(reading => reading.Standing == Standing.Missed);
        var seemingly = glance ? Where(reading => reading.AtFaceValue == Standing.Missed) : [];
        return new(model)
        {
            Result = result,
            Checks = [.. constraints.Zip(readings, (own, its) => new TargetCheck(own.Target, rows[own.Row], its.Standing))],
            Failing = missed.Count > 0 ? missed
                : seemingly.Count > 0 ? seemingly
                : Where(reading => reading.Standing == Standing.Unclear),
            IsCutShort = missed.Count == 0 && seemingly.Count > 0,
        };

        List<int> Where(Func<Reading, bool> holds) =>
            [.. Enumerable.Range(0, readings.Count).Where(check => holds(readings[check]))];
    }

    private Standing StandingOf(Target target, Estimator estimator, bool isEarly)
    {
        var interval = isEarly
            ? estimator.CautiousInterval(Math.Max(options.Confidence, EarlyConfidence))
            : estimator.Interval(options.Confidence);
        return StandingOf(target, interval.Low, interval.High);
    }

    private static Standing StandingOf(Target target, double low, double high) =>
        target.IsMetBy(low) != target.IsMetBy(high) ? Standing.Unclear
        : target.IsMetBy(low) ? Standing.Met
        : Standing.Missed;

    /// <summary>A design to simulate, with what its formulas say of each constraint that has one.</summary>
    private sealed record Candidate(Model Model, Solution Solution, List<Reading?> Exact);

    /// <summary>How a row stands to its target if its interval is believed, and the estimate that may be in doubt.</summary>
    private readonly record struct Reading(Standing AtFaceValue, Estimator? Estimator = null)
    {
        public Standing Standing => Estimator?.Doubt.VoidsInterval() == true ? Standing.Unclear : AtFaceValue;

        /// <summary>Whether it is of a value on the limit or a limit of 0, which no interval could decide.</summary>
        public bool IsFinal { get; init; }

        public bool IsHopeless => IsFinal || Estimator is { IsHopeless: true } or { Doubt: Doubt.CoarseClock };
    }
}
