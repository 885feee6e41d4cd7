namespace Sojourn.Models;

public sealed partial class Model
{
    /// <summary>
    /// Simulates the model, with no formulas and so no verdicts. The Run method of Sojourn.Validation adds those, and
    /// refuses an overloaded model before it starts.
    /// </summary>
    /// <exception cref="ModelException">
    /// An option is out of range, the network deadlocks, or a queue grows without bound.
    /// </exception>
    public Result Simulate(RunOptions? options = null)
    {
        options ??= new RunOptions();
        options.Check();
        var keys = RowsFor(options.RareEvents && options.Metrics.Count == 0 ? [Metric.PBlock] : options.Metrics);
        if (options.AlsoReport.Count > 0)
            keys = [.. keys.Union(RowsFor(options.AlsoReport))];
        using var memory = new MemoryClaim(options.Cancellation);
        var (sampler, rule) = (Sampler.For(this, options, memory), new StoppingRule(keys, options));
        var interrupted = false;
        try
        {
            rule.Drive(sampler);
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            interrupted = true;
        }

        var measurements = sampler.Measure();
        var readings = keys.Select(key => (Key: key, Reading: measurements.Read(key))).ToList();
        var headlines = readings.Where(row => StoppingRule.SetsPrecision(row.Key, options));
        return new Result
        {
            Seed = options.Seed,
            TimeUnit = InSeconds ? "s" : null,
            Confidence = options.Confidence,
            Jobs = sampler.Jobs,
            Events = sampler.Events,
            Replications = sampler.Replications,
            WarmUpTime = sampler.WarmUp.Time,
            WarmUpJobs = sampler.WarmUp.Jobs,
            WarmUpCurve = sampler.WarmUp.Curve,
            Converged = !interrupted && (IsReplay || headlines.All(row => rule.IsMet(row.Reading))),
            Interrupted = interrupted,
            Warnings = [.. Warnings, .. RunWarnings.For(this, options, sampler, measurements, rule, readings)],
            Rows = [.. readings.Select(row => Row.For(row.Key, row.Reading, options.Confidence))],
            Measurements = measurements,
            Model = this,
            Question = options with { Trace = null, Progress = null, Cancellation = default },
        };

        List<RowKey> RowsFor(IReadOnlyList<Metric> metrics) => RowLayout.For(this, metrics, options.AtTime is not null);
    }
}
