using Sojourn.Models;
using Sojourn.Validation;
using static System.FormattableString;

namespace Sojourn.Studies;

/// <summary>
/// Runs designs with the same seed, replications and budget. The budget grows with the width of each run's own
/// intervals, never with the differences, so stopping cannot favour a finding.
/// </summary>
internal sealed class PairedRuns(IReadOnlyList<Design> designs, RunOptions options)
{
    private const long FirstBudget = 1_500_000;
    private const long UsualCap = 200_000_000;

    // Each stage starts afresh, so it pays to aim well past what the last one suggests.
    private const double Overshoot = 1.4;

    /// <summary>The results, and why they fall short of the precision if they do.</summary>
    public (IReadOnlyList<Result> Runs, string? Caveat) Run()
    {
        // An unstable design is refused before any other is run.
        foreach (var design in designs)
            Under(design, () => Judge.SolutionFor(design.Model, options));
        if (designs.All(design => options.FixesWork(design.Model)))
            return (Stage(options.Jobs), null);
        var cap = options.MaxJobs ?? UsualCap;
        var jobs = Math.Min(FirstBudget, cap);
        var runs = Stage(jobs);
        while (runs.Any(run => !run.Converged))
        {
            if (jobs == cap)
                return (runs, Invariant($"The runs are imprecise at their cap of {cap:N0} jobs each. Raise --max-jobs."));
            jobs = (long)Math.Min(cap, jobs * Math.Clamp(Overshoot * runs.Max(Shortfall), 2, 64));
            try
            {
                runs = Stage(jobs);
            }
            catch (OperationCanceledException)
            {
                runs = [.. runs.Select(run => run with { Interrupted = true })];
                return (runs, "Interrupted: these are the last runs that all designs finished.");
            }
        }

        return (runs, null);
    }

    private bool IsSteady => options.Horizon is null;

    private double Shortfall(Result run)
    {
        var rule = new StoppingRule(run.Rows.Select(row => row.Key), options);
        return run.Converged ? 0 : rule.Rows.Max(row => rule.Shortfall(run.Measurements!.Read(row)));
    }

    /// <summary>The largest model goes first and sets the number of replications, since memory may limit it.</summary>
    private Result[] Stage(long? jobs)
    {
        var runs = new Result[designs.Count];
        var budget = options with { Jobs = jobs, MaxJobs = null };
        foreach (var (turn, (index, design)) in designs.Index()
            .OrderByDescending(each => each.Item.Model.Stations.Count).Index())
        {
            var progress = options.Progress is null ? null : new Share(options.Progress, turn, designs.Count);
            var own = (design.Model.IsReplay ? options : budget) with { Progress = progress };
            runs[index] = Under(design, () => design.Model.Run(own));
            options.Cancellation.ThrowIfCancellationRequested();

            // To a horizon, the replications alone fix the work.
            if (!design.Model.IsReplay)
                budget = budget with { Replications = (int)runs[index].Replications, Jobs = IsSteady ? jobs : null };
        }

        return runs;
    }

    /// <summary>Does a step whose faults should name the design.</summary>
    private static T Under<T>(Design design, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (ModelException fault)
        {
            throw new Origin(design.Name).Fault(fault.Message, cause: fault);
        }
    }

    /// <summary>Reports one design's run as its part of the whole stage.</summary>
    private sealed class Share(IProgress<RunProgress> whole, int turn, int turns) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) =>
            whole.Report(new(turn * value.ExpectedJobs + value.Jobs, turns * value.ExpectedJobs));
    }
}
