namespace Sojourn.Models;

/// <summary>
/// Runs independent replications in stages. Its work is a function of the model and options, never of threads.
/// </summary>
internal abstract class Sampler(RunOptions options)
{
    /// <summary>How many independent totals an interval rests on, where memory and budget allow.</summary>
    protected const int UsualLanes = 64;

    protected const double MostEvents = 2e9;

    private long _reportedJobs;

    public abstract long Jobs { get; }

    public abstract long Events { get; }

    public abstract long Replications { get; }

    /// <summary>What the run has cost so far, counted in events.</summary>
    public virtual long Effort => Events;

    public virtual WarmUp WarmUp => WarmUp.None;

    /// <summary>Whether the options fix the amount of work, so that the precision has no say.</summary>
    public virtual bool IsFixed => options.Jobs is not null;

    /// <summary>Whether it needs another stage whatever the intervals say.</summary>
    public virtual bool WantsMore => false;

    /// <summary>The jobs left in the budget. The cap on events is turned into jobs at the rate seen so far.</summary>
    public virtual double JobsLeft =>
        (options.Jobs ?? options.MaxJobs) - Jobs ?? (MostEvents - Events) * (Jobs + 1.0) / (Events + 1.0);

    /// <summary>For the progress report.</summary>
    public double ExpectedJobs { get; set; } = options.Jobs ?? 0;

    protected RunOptions Options => options;

    public static Sampler For(Model model, RunOptions options, MemoryClaim memory) =>
        options.RareEvents ? new RareLossSampler(new Blueprint(model, options))
        : options.Horizon is not null || model.IsReplay ? new HorizonSampler(new Blueprint(model, options))
        : new SteadyStateSampler(new Blueprint(model, options), memory);

    /// <summary>Runs the first stage, or all the work if it is fixed.</summary>
    public abstract void Start();

    /// <summary>Multiplies the measured work by <paramref name="factor"/>, as far as the budget allows.</summary>
    public abstract void Grow(double factor);

    public abstract Measurements Measure();

    /// <summary>Does a piece of work, which returns the jobs that it ran, for each lane.</summary>
    public void ForEachLane(int lanes, Func<int, long> work) =>
        Engine.Workers.ForEach(lanes, options.Trace is null ? options.Threads : 1, lane =>
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var jobs = Interlocked.Add(ref _reportedJobs, work(lane));
            options.Progress?.Report(new RunProgress(jobs, (long)Math.Clamp(ExpectedJobs, jobs, 1e18)));
        });
}
