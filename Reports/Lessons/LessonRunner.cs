namespace Sojourn.Reports;

/// <summary>Runs a lesson's models at one load and from one seed, on budgets that keep a lesson to a few seconds.</summary>
internal sealed class LessonRunner(double load, RunOptions basis)
{
    private long _jobs;

    public double Load => load;

    public long Seed => basis.Seed;

    /// <summary>The jobs simulated so far.</summary>
    public long Jobs => Interlocked.Read(ref _jobs);

    /// <summary>The seed, threads and cancellation that all its runs share.</summary>
    public RunOptions Options => new() { Seed = Seed, Threads = basis.Threads, Cancellation = basis.Cancellation };

    /// <summary>A steady-state run that stops when the mean number present is precise enough for a verdict.</summary>
    public RunOptions Usual =>
        Options with { Metrics = [Metric.InSystem], Precision = 0.02, LeastJobs = 400_000, MaxJobs = 4_000_000 };

    /// <summary>Runs a model and counts its jobs. It is thread-safe.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled. A partial lesson would mislead.</exception>
    public LessonRun Run(string name, Model model, RunOptions? options = null)
    {
        options ??= Usual;
        var result = model.Run(options);
        options.Cancellation.ThrowIfCancellationRequested();
        Interlocked.Add(ref _jobs, result.Jobs);
        return new(name, result);
    }
}
