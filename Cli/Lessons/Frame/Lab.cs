using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Runs a lesson's models at one load and from one seed, on budgets that keep a lesson to a few seconds.</summary>
internal sealed class Lab(double load, RunOptions basis)
{
    private long _jobs;

    public double Load => load;

    public long Seed => basis.Seed;

    /// <summary>The jobs simulated so far.</summary>
    public long Jobs => Interlocked.Read(ref _jobs);

    /// <summary>The seed, the threads and the way to cancel.</summary>
    public RunOptions Options => basis;

    /// <summary>A steady-state run that stops when the mean number present is precise enough for a verdict.</summary>
    public RunOptions Usual =>
        basis with { Metrics = [Metric.InSystem], Precision = 0.02, LeastJobs = 400_000, MaxJobs = 4_000_000 };

    /// <summary>Any thread may call it.</summary>
    /// <exception cref="OperationCanceledException">The run was cut short, and half a lesson would mislead.</exception>
    public Specimen Run(string name, Model model, RunOptions? options = null)
    {
        options ??= Usual;
        var result = model.Simulate(options);
        options.Cancellation.ThrowIfCancellationRequested();
        Interlocked.Add(ref _jobs, result.Jobs);
        return new(name, result, Judge.SolutionFor(model, options));
    }
}
