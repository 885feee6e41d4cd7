namespace Sojourn.Models;

/// <summary>
/// What to measure and for how long. The defaults estimate the steady state to ±1%, with automatic warm-up.
/// </summary>
public sealed record RunOptions
{
    /// <summary>Fixes every random number; 1 by default.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many threads to use; all cores by default. Results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// The metrics to report, at every station and class, and to make precise. With none, the usual ones are
    /// reported, and the mean sojourn and number in system set the precision.
    /// </summary>
    public IReadOnlyList<Metric> Metrics { get; init => field = [.. value]; } = [];

    /// <summary>The half-width to reach, as a share of the estimate; 0.01 by default.</summary>
    public double Precision { get; init; } = 0.01;

    /// <summary>The confidence of each row's interval; 0.95 by default.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>A fixed budget of arriving jobs over all replications, warm-up included, in place of a precision.</summary>
    public long? Jobs { get; init; }

    /// <summary>A cap on the jobs spent on reaching the precision. Without it, the cap is two billion events.</summary>
    public long? MaxJobs { get; init; }

    /// <summary>Averages from the start, or from <see cref="WarmUp"/>, to this time, in place of the steady state.</summary>
    public double? Until { get; init; }

    /// <summary>Estimates the state at this time, in place of the steady state.</summary>
    public double? AtTime { get; init; }

    /// <summary>The time to discard from the start of each replication. In steady state it is found automatically.</summary>
    public double? WarmUp { get; init; }

    /// <summary>The number of independent replications. With a horizon, it replaces the precision.</summary>
    public int? Replications { get; init; }

    /// <summary>Estimates a tiny <see cref="Metric.PBlock"/> of an M/G/c/K station by importance sampling.</summary>
    public bool RareEvents { get; init; }

    /// <summary>Called as each visit ends, warm-up included. The run then keeps to one thread.</summary>
    public Action<Visit>? Trace { get; init; }

    /// <summary>Told from time to time how far the run is, from any thread.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>Ends the run early. It then returns what is known, marked <see cref="Result.Interrupted"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Metrics to report after the others, which have no say in the precision.</summary>
    internal IReadOnlyList<Metric> AlsoReport { get; init; } = [];

    /// <summary>The run goes on to this many jobs even if it is precise sooner.</summary>
    internal long LeastJobs { get; init; }

    internal double? Horizon => Until ?? AtTime;

    internal SamplingOptions Sampling => new(Trace is null ? Threads : 1, Cancellation)
    {
        Jobs = Jobs,
        MaxJobs = MaxJobs,
        Replications = Replications,
        WarmUp = WarmUp,
        Progress = Progress is null ? null : (jobs, expected) => Progress.Report(new(jobs, expected)),
    };

    /// <summary>Whether a row has a say in when the run is precise enough.</summary>
    internal bool SetsPrecision(RowKey row) => row.Period is null && (Metrics.Count > 0
        ? Metrics.Contains(row.Metric)
        : RareEvents || row.Metric.Kind is MetricKind.InSystem or MetricKind.Sojourn);

    /// <summary>Whether a budget, a horizon with its replications, or the end of a log settles how much is run.</summary>
    internal bool FixesWork(Model model) =>
        model.IsReplay || Jobs is not null || (Horizon is not null && Replications is not null);

    /// <summary>Returns these options, or throws if one is out of range or two conflict.</summary>
    internal RunOptions Check()
    {
        ModelException.Guard(CheckRanges, "An option is out of range: ");
        var (until, atTime, warmUp, jobs) = (OptionNames.Until, OptionNames.AtTime, OptionNames.WarmUp, OptionNames.Jobs);
        var clash =
            Until is not null && AtTime is not null
                ? $"{until} averages over time and {atTime} looks at one instant. Pass just one."
            : Jobs is not null && MaxJobs is not null
                ? $"{jobs} fixes the budget and {OptionNames.MaxJobs} caps an automatic one. Pass just one."
            : AtTime is not null && WarmUp is not null
                ? $"{atTime} looks at one instant, so {warmUp} has nothing to discard. Leave it out."
            : WarmUp >= Until
                ? Invariant($"{warmUp} is {WarmUp}, which leaves nothing before {until} {Until}. Lower it.")
            : Horizon is not null && Jobs is not null && Replications is not null
                ? $"With a horizon, {jobs} and {OptionNames.Replications} both fix the work. Pass just one."
            : null;
        return clash is null ? this : throw new ModelException(clash);
    }

    private RunOptions CheckRanges()
    {
        Require.Fraction(Precision, OptionNames.Precision);
        Require.Fraction(Confidence, OptionNames.Confidence);
        Require.AtLeast(Threads ?? 1, 1, OptionNames.Threads);
        Require.AtLeast(Replications ?? 1, 1, OptionNames.Replications);
        Require.Positive(Jobs ?? 1, OptionNames.Jobs);
        Require.Positive(MaxJobs ?? 1, OptionNames.MaxJobs);
        Require.Positive(Until ?? 1, OptionNames.Until);
        Require.NonNegative(AtTime ?? 0, OptionNames.AtTime);
        Require.NonNegative(WarmUp ?? 0, OptionNames.WarmUp);
        return this;
    }
}
