namespace Sojourn.Studies;

/// <summary>
/// Runs designs in lockstep, with one seed, one warm-up and one budget. The run grows with the width of each design's own
/// intervals, never with the differences, so stopping cannot favour a finding.
/// </summary>
internal static class PairedRuns
{
    private const long LeastJobs = 1_500_000;
    private const long UsualCap = 200_000_000;

    /// <summary>The results, and why they fall short of the precision if they do.</summary>
    public static (IReadOnlyList<Result> Runs, string? Caveat) Of(List<Design> designs, RunOptions options)
    {
        try
        {
            return Of(designs.ConvertAll(design => design.Model), options);
        }
        catch (ModelException fault) when (designs.Find(design => design.Model == fault.Model) is { } design)
        {
            throw new Origin(design.Name).Fault(fault.Message, cause: fault);
        }
    }

    private static (IReadOnlyList<Result> Runs, string? Caveat) Of(List<Model> models, RunOptions options)
    {
        // An unstable design is refused before any other is run.
        var solutions = models.ConvertAll(model => ModelException.About(model, () => Judge.SolutionFor(model, options)));

        // A replay ends with its log, so it runs apart.
        var results = models.ConvertAll(
            model => model.IsReplay ? ModelException.About(model, () => model.Simulate(options)) : null);
        options.Cancellation.ThrowIfCancellationRequested();
        var paired = models.Index().Where(each => !each.Item.IsReplay).ToList();
        string? caveat = null;
        if (paired.Count > 0)
        {
            var cap = options.Jobs is null ? options.MaxJobs ?? UsualCap : (long?)null;
            var budget = options with { MaxJobs = cap, LeastJobs = LeastJobs };
            using var run = new ModelRun([.. paired.Select(each => each.Item)], budget);
            run.Run(run.NeededForPrecision);
            if (!run.Sampler.HasResults)
                options.Cancellation.ThrowIfCancellationRequested();
            foreach (var (design, (index, _)) in paired.Index())
                results[index] = run.ResultOf(design, soughtPrecision: false);
            caveat = run.IsInterrupted ? "Interrupted: the runs are shorter than the precision needs."
                : run.Sampler is { IsFixed: false, JobsLeft: < 1 } && results.Exists(result => !result!.Converged)
                    ? Invariant($"The runs are imprecise at their cap of {cap:N0} jobs each. Raise {OptionNames.MaxJobs}.")
                : null;
        }
        return ([.. results.Select((result, i) => Judge.Compare(result!, options, models[i], solutions[i]))], caveat);
    }
}
