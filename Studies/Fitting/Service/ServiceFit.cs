namespace Sojourn.Studies;

/// <summary>What a log says about its service times, or its amounts of work.</summary>
public sealed class ServiceFit
{
    // Fewer different values than this are a table of sizes rather than a sample of a density.
    private const int LeastCells = 8;

    internal ServiceFit(JobLog log)
    {
        var (work, sorted, dimension) = (log.Work!, log.WorkDistribution!.Values, log.WorkDimension);
        Values = SeriesSummary.OfValues(work);
        Observed = log.WorkDistribution;
        var (sample, format) = (new GroupedSample(log.WorkDistribution), new NumberFormatter(dimension));
        var least = Math.Max(0.999 * sorted[0], 1e-3 * sorted.First(value => value > 0 || Values.Scv == 0));
        var summary = new Family.SampleSummary(
            Values.Mean, Math.Sqrt(Values.Scv), Math.Min(least, 0.999 * Values.Mean), sorted[^1]);
        Candidates =
            Values.Scv == 0
                ? [new("const", $"const({format.Size(Values.Mean)})", Distribution.Constant(Values.Mean), 0, 0, fits: true)]
            : sample.Cells < LeastCells ? []
            : [.. Family.For(dimension).Select(Fit).OfType<FittedLaw>().OrderBy(candidate => candidate.Bic)];

        FittedLaw? Fit(Family family)
        {
            if (new Likelihood(family, sample).Maximise(family.Start(summary)) is not { } parameters
                || Likelihood.TryParse(family.Text(parameters, format)) is not { } distribution)
                return null;
            var (distance, noise) = (sample.Distance(distribution), 1 / Math.Sqrt(work.Length));

            // The load depends on the mean, which can be far off through a tail too thin to affect the distance.
            var fits = distance <= Math.Max(PoissonTest.Negligible, 1.36 * noise)
                && Math.Abs(distribution.Mean / Values.Mean - 1) <= Math.Max(0.01, 3 * summary.Cv * noise);
            var bic = parameters.Length * Math.Log(work.Length) - 2 * sample.LogLikelihood(distribution);
            return new(family.Name, family.Text(parameters, format), distribution, bic, distance, fits);
        }
    }

    /// <summary>The values in order of arrival: seconds, bytes or plain work.</summary>
    public SeriesSummary Values { get; }

    /// <summary>The distribution of the values themselves.</summary>
    public Distribution Observed { get; }

    /// <summary>The best fit of each family, best first; none if the log has only a few different values.</summary>
    public IReadOnlyList<FittedLaw> Candidates { get; }

    /// <summary>The best candidate that fits. If it is null, the model draws from <see cref="Observed"/>.</summary>
    public FittedLaw? Chosen => Candidates.FirstOrDefault(candidate => candidate.Fits);
}
