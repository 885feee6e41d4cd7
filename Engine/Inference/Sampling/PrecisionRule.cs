namespace Sojourn.Engine;

/// <summary>The sequential stopping rule: stop when each relative half-width meets the precision, with no doubt.</summary>
internal sealed record PrecisionRule(double Precision, double Confidence)
{
    // An estimate that may never become precise, such as a loss that has not been seen, drives the run only this far.
    private const long MostEventsIfUnbounded = 100_000_000;

    /// <summary>How many times the work so far an estimate needs for its width alone; at most 1 if it is precise.</summary>
    public double Shortfall(Estimator? estimator)
    {
        if (estimator is null)
            return double.PositiveInfinity;
        var halfWidth = estimator.Inflation * estimator.ChanceInterval(Confidence, cautious: false).HalfWidth;
        return halfWidth <= 0 ? 0 : Math.Pow(halfWidth / (Precision * estimator.Value), 2);
    }

    public bool IsMet(Estimator? estimator) => estimator is { Doubt: Doubt.None } && Shortfall(estimator) <= 1;

    /// <summary>How many times the work so far the run needs; at most 1 if it may stop.</summary>
    public double Needed(IEnumerable<Estimator?> estimates, Sampler sampler) =>
        estimates.Select(estimator => Needed(estimator, sampler)).Append(sampler.WantsMore ? 2 : 0).Max();

    private double Needed(Estimator? estimator, Sampler sampler)
    {
        var shortfall = Shortfall(estimator);
        var mayNeverBePrecise = sampler.Replications == 1
            || estimator is null or { IsHopeless: true } or { Doubt: Doubt.FewEvents, Value: 0 };
        if (mayNeverBePrecise && sampler.Options.MaxJobs is null)
        {
            var isDone = shortfall <= 1 || sampler.Effort >= MostEventsIfUnbounded;
            var affordable = Math.Max(1.01, MostEventsIfUnbounded / (sampler.Effort + 1.0));
            return isDone ? 0 : shortfall < affordable ? shortfall : affordable;
        }
        var mayClear = estimator is not ({ Doubt: Doubt.None or Doubt.CoarseClock } or { IsHopeless: true });
        return Math.Max(shortfall, mayClear ? 2 : 0);
    }
}
