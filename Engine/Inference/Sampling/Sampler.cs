namespace Sojourn.Engine;

/// <summary>
/// Runs independent replications in stages, each of which continues the last. The work never depends on the threads. A group
/// is one replication, or several that share their totals, and only one thread runs a group at a time.
/// </summary>
internal abstract class Sampler(SamplingOptions options)
{
    /// <summary>How many independent totals an interval rests on, where memory and budget allow.</summary>
    public const int UsualGroups = 64;

    protected const double MostEvents = 2e9;

    private const double MostGrowth = 8;

    // Aiming a little past the target saves most runs a further stage, whose chance to stop on a low variance would
    // cost coverage.
    private const double Overshoot = 1.15;

    private long _reportedJobs;

    public abstract long Jobs { get; }

    public abstract long Events { get; }

    public abstract long Replications { get; }

    /// <summary>What the run has cost so far, counted in events.</summary>
    public virtual long Effort => Events;

    /// <summary>Whether the options fix the amount of work, so that no stopping rule applies.</summary>
    public virtual bool IsFixed => options.Jobs is not null;

    /// <summary>Whether it needs another stage before its intervals can be called precise.</summary>
    public virtual bool WantsMore => false;

    /// <summary>The jobs left in the budget. The cap on events is turned into jobs at the rate seen so far.</summary>
    public virtual double JobsLeft =>
        (options.Jobs ?? options.MaxJobs) - Jobs ?? (MostEvents - Events) * (Jobs + 1.0) / (Events + 1.0);

    /// <summary>How many times the work so far the budget allows.</summary>
    public double Headroom => 1 + Math.Max(0, JobsLeft) / (Jobs + 1.0);

    /// <summary>For the progress report.</summary>
    public double ExpectedJobs { get; set; } = options.Jobs ?? 0;

    /// <summary>Whether its first stage is complete.</summary>
    public bool HasResults { get; private set; }

    public SamplingOptions Options => options;

    /// <summary>Runs stages until the stopping rule is content or the budget is spent.</summary>
    /// <param name="stoppingRule">Gives how many times the work so far is needed; at most 1 to stop.</param>
    public void Run(Func<double> stoppingRule)
    {
        Start();
        HasResults = true;
        while (!IsFixed && JobsLeft >= 1 && stoppingRule() is var needed and not <= 1)
        {
            ExpectedJobs = Math.Min(Jobs * needed * Overshoot, Jobs + JobsLeft);
            Grow(GrowthTowards(needed));
        }
    }

    /// <summary>Does a piece of work, which returns the jobs that it ran, for each group.</summary>
    public void ForEachGroup(int groups, Func<int, long> work) =>
        Workers.ForEach(groups, options.Threads, group =>
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var jobs = Interlocked.Add(ref _reportedJobs, work(group));
            options.Progress?.Invoke(jobs, (long)Math.Clamp(ExpectedJobs, jobs, 1e18));
        });

    /// <summary>Runs the first stage, or all the work if it is fixed.</summary>
    protected abstract void Start();

    /// <summary>Multiplies the measured work by <paramref name="factor"/>, as far as the budget allows.</summary>
    protected abstract void Grow(double factor);

    /// <summary>An early variance estimate is noisy, so a run that is far from its target takes a shorter stage.</summary>
    protected virtual double GrowthTowards(double needed) =>
        needed > MostGrowth / 2 ? Math.Min(MostGrowth, needed / 2) : needed * Overshoot;
}
