namespace Sojourn.Models;

/// <summary>
/// Decides from the intervals alone whether a run is precise enough, and if not, how much longer it should be.
/// </summary>
internal sealed class StoppingRule(IEnumerable<RowKey> rows, RunOptions options)
{
    private const double MostGrowth = 8;

    // Aiming a little past the target saves most runs a further stage, whose chance to stop on a low variance would
    // cost coverage.
    private const double Overshoot = 1.15;

    // A row that may never become precise, such as a loss that has not been seen, drives the run only this far.
    private const long EventsForTheHopeless = 100_000_000;

    public IReadOnlyList<RowKey> Rows { get; } = [.. rows.Where(row => SetsPrecision(row, options))];

    public static bool SetsPrecision(RowKey row, RunOptions options) =>
        row.Period is null
        && (options.Metrics.Count > 0 ? options.Metrics.Contains(row.Metric)
            : options.RareEvents || row.Metric.Kind is MetricKind.InSystem or MetricKind.Sojourn);

    /// <summary>How many times the work so far the reading needs; at most 1 if it is precise.</summary>
    public double Shortfall(Reading? reading)
    {
        if (reading is null)
            return double.PositiveInfinity;
        var halfWidth = reading.ChanceInterval(options.Confidence, cautious: false).HalfWidth;
        return halfWidth <= 0 ? 0 : Math.Pow(halfWidth / (options.Precision * reading.Value), 2);
    }

    public bool IsMet(Reading? reading) => reading is { Doubt: Doubt.None } && Shortfall(reading) <= 1;

    /// <summary>Runs stages until the rows are precise or the budget is spent.</summary>
    public void Drive(Sampler sampler)
    {
        sampler.Start();
        while (!sampler.IsFixed && sampler.JobsLeft >= 1)
        {
            var measurements = sampler.Measure();
            var needed = Rows.Select(row => Needed(measurements.Read(row), sampler))
                .Append(sampler.WantsMore ? 2 : 0).Append(options.LeastJobs / (sampler.Jobs + 1.0)).Max();
            if (needed <= 1)
                return;
            sampler.ExpectedJobs = Math.Min(sampler.Jobs * needed * Overshoot, sampler.Jobs + sampler.JobsLeft);

            // Far from the end, the variance is too uncertain to aim at it: stop well short, and look again.
            sampler.Grow(needed > MostGrowth / 2 ? Math.Min(MostGrowth, needed / 2) : needed * Overshoot);
        }
    }

    private double Needed(Reading? reading, Sampler sampler)
    {
        var shortfall = Shortfall(reading);
        var isHopeless = sampler.Replications == 1
            || reading is null or { Doubt: Doubt.InfiniteVariance } or { Doubt: Doubt.FewEvents, Value: 0 };
        if (isHopeless && options.MaxJobs is null)
        {
            var isDone = shortfall <= 1 || sampler.Effort >= EventsForTheHopeless;
            return isDone ? 0 : Math.Max(1.01, EventsForTheHopeless / (sampler.Effort + 1.0));
        }

        return Math.Max(shortfall, reading?.Doubt is Doubt.None or Doubt.InfiniteVariance or Doubt.CoarseClock ? 0 : 2);
    }
}
