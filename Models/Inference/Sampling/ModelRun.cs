namespace Sojourn.Models;

/// <summary>
/// A simulation of one design, or of several on common random numbers. The caller's stopping rule says how long it goes
/// on: to a precision, or until a target is decided.
/// </summary>
internal sealed class ModelRun : IDisposable
{
    private readonly IReadOnlyList<Model> _models;
    private readonly RunOptions _options;
    private readonly PrecisionRule _precision;
    private readonly List<RowKey>[] _rows;
    private readonly MemoryClaim _memory;
    private readonly IModelSampler _source;

    /// <summary>The options must have been checked. A replay, or a model run for rare events, must be alone.</summary>
    public ModelRun(IReadOnlyList<Model> models, RunOptions options)
    {
        (_models, _options) = (models, options);
        _precision = new(options.Precision, options.Confidence);
        _rows = [.. models.Select(RowsOf)];
        RunPlan[] plans = [.. models.Select(model => ModelException.About(model, () => new RunPlan(model, options)))];
        _memory = new(options.Cancellation);
        try
        {
            _source = options.RareEvents ? new RareLossSampler(plans[0])
                : options.Horizon is not null || models[0].IsReplay ? new HorizonRun(plans, options.Sampling)
                : new SteadyStateRun(plans, options.Sampling, _memory);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Sampler Sampler => _source.Sampler;

    public bool IsInterrupted { get; private set; }

    public RowEstimators Measure(int design = 0) => _source.Measure(design);

    /// <summary>The stopping rule that makes every design as precise as the options ask.</summary>
    public double NeededForPrecision()
    {
        var estimates = _rows.SelectMany((rows, design) => rows.Where(_options.SetsPrecision).Select(Measure(design).Read));
        return Math.Max(_precision.Needed(estimates, Sampler), _options.LeastJobs / (Sampler.Jobs + 1.0));
    }

    /// <summary>Runs as <see cref="Sampler.Run"/> does, or until the options' cancellation comes.</summary>
    public void Run(Func<double> stoppingRule)
    {
        try
        {
            Sampler.Run(stoppingRule);
        }
        catch (OperationCanceledException) when (_options.Cancellation.IsCancellationRequested)
        {
            IsInterrupted = true;
        }
    }

    /// <summary>With <paramref name="soughtPrecision"/>, it warns of rows that the budget left imprecise.</summary>
    public Result ResultOf(int design, bool soughtPrecision)
    {
        var (model, estimators) = (_models[design], Measure(design));
        var estimates = _rows[design].ConvertAll(key => (Key: key, Estimator: estimators.Read(key)));
        var headlines = estimates.Where(row => _options.SetsPrecision(row.Key));
        var sought = soughtPrecision && !Sampler.IsFixed ? _precision : null;
        return new Result
        {
            Seed = _options.Seed,
            TimeUnit = model.InSeconds ? "s" : null,
            Confidence = _options.Confidence,
            Jobs = estimators.Jobs,
            Events = estimators.Events,
            Replications = Sampler.Replications,
            WarmUpTime = estimators.WarmUp.Time,
            WarmUpJobs = estimators.WarmUp.Jobs,
            WarmUpCurve = estimators.WarmUp.Curve,
            Converged = !IsInterrupted && (model.IsReplay || headlines.All(row => _precision.IsMet(row.Estimator))),
            Interrupted = IsInterrupted,
            Warnings = [.. model.Warnings, .. RunWarnings.For(model, _options, Sampler, estimators, sought, estimates)],
            Rows = [.. estimates.Select(row => Row.For(row.Key, row.Estimator, _options.Confidence))],
            Estimators = estimators,
            Model = model,
            Question = _options with { Trace = null, Progress = null, Cancellation = default },
        };
    }

    public void Dispose() => _memory.Dispose();

    private List<RowKey> RowsOf(Model model)
    {
        var rows = For(_options is { RareEvents: true, Metrics: [] } ? [Metric.PBlock] : _options.Metrics);
        return _options.AlsoReport.Count > 0 ? [.. rows.Union(For(_options.AlsoReport))] : rows;

        List<RowKey> For(IReadOnlyList<Metric> metrics) => RowLayout.For(model, metrics, _options.AtTime is not null);
    }
}
