namespace Sojourn.Validation;

/// <summary>
/// What theory says of a model. Values are worked out when first asked for. Threads may share an instance.
/// </summary>
public sealed class Solution
{
    private readonly Model _model;
    private readonly OpenNetwork _open;
    private readonly Solver[] _solvers;
    private readonly Dictionary<RowKey, ExactValue?> _found = [];
    private readonly Dictionary<RowKey, string> _pastLimits = [];
    private readonly Lock _lock = new();

    internal Solution(OpenNetwork open, Solver[] solvers)
    {
        (_model, _open) = (open.Traffic.Model, open);
        _solvers = Array.FindAll(solvers, any => _model.Features.All.AreAmong(any.Allows));
    }

    /// <summary>Which assumption fails, for each station that has no formula; and each limit that was met so far.</summary>
    public IReadOnlyList<string> Reasons
    {
        get
        {
            lock (_lock)
                return [.. StationReasons.Union(_pastLimits.Values)];
        }
    }

    /// <summary>Where heavy tails make a mean or a variance infinite.</summary>
    public IReadOnlyList<string> Warnings => [.. InfiniteMoments.Warnings(_model, this)];

    /// <summary>
    /// The station with the highest <see cref="Load"/>; null if some load is unknown or no station has a queue.
    /// </summary>
    public string? Bottleneck =>
        _model.Stations.Where(station => !station.IsDelay).ToList() is var queues
            && queues.All(any => Load(any.Name) is not null)
            ? queues.MaxBy(station => Load(station.Name))?.Name
            : null;

    /// <summary>
    /// The natural logarithm of G, the normalizing constant of a closed product-form network, with one visit a cycle
    /// to the station where each class enters; null for other models.
    /// </summary>
    public double? LogNormalizingConstant
    {
        get
        {
            lock (_lock)
                return _solvers.Select(solver => solver.LogNormalizingConstant).FirstOrDefault(value => value is not null);
        }
    }

    /// <summary>In the order that they are asked.</summary>
    internal IReadOnlyList<Solver> Solvers => _solvers;

    /// <summary>The time that it is about; null for the steady state.</summary>
    internal Horizon? Horizon { get; init; }

    /// <summary>The part of <see cref="Reasons"/> that does not depend on which values were asked for.</summary>
    internal IReadOnlyList<string> StationReasons
    {
        get
        {
            lock (_lock)
                return [.. Enumerable.Range(0, _model.Stations.Count).SelectMany(ReasonsAt).Distinct()];
        }
    }

    /// <summary>The value of a metric, as <see cref="Find"/> gives it.</summary>
    /// <exception cref="ModelException">Theory has no such value. The message says which assumption fails.</exception>
    public double this[Metric metric, string? station = null, string? jobClass = null] =>
        Find(metric, station, jobClass)?.Value ?? throw new ModelException(WhyNot(metric, station, jobClass));

    /// <summary>The value of a metric and the name of its formula; null if theory has none.</summary>
    /// <param name="metric">The quantity.</param>
    /// <param name="station">A station; null for the whole network, which for a single queue is that queue.</param>
    /// <param name="jobClass">A class; null for all classes.</param>
    /// <param name="period">A part of the schedules' cycle; null for all the time.</param>
    /// <exception cref="ModelException">The model has no such station or class.</exception>
    public ExactValue? Find(Metric metric, string? station = null, string? jobClass = null, Period? period = null)
    {
        var key = new RowKey(metric, station, jobClass, period);
        lock (_lock)
            return _found.Remember(key, () => Compute(key));
    }

    /// <summary>
    /// The rows that a run would show for these metrics, or for the usual ones, with what theory has for each.
    /// </summary>
    public Result ToResult(params IReadOnlyList<Metric> metrics)
    {
        var rows =
            from key in RowLayout.For(_model, metrics, Horizon is { IsInstant: true })
            let exact = Find(key.Metric, key.Station, key.Class, key.Period)
            select Row.For(key) with { Exact = exact?.Value, Formula = exact?.Formula };
        return new()
        {
            TimeUnit = _model.InSeconds ? "s" : null,
            Converged = true,
            Rows = [.. rows],
            Warnings = Warnings,
            Model = _model,
            Question = Horizon is { IsInstant: true }
                ? new() { Metrics = metrics, AtTime = Horizon.Until }
                : new() { Metrics = metrics, WarmUp = Horizon?.From, Until = Horizon?.Until },
            Theory = this,
        };
    }

    /// <summary>
    /// The work offered to a station over the most that it can do, before its own losses. Where closed jobs or finite
    /// sources visit, it is the utilization. Null if unknown.
    /// </summary>
    public double? Load(string station) =>
        _model.IndexOf(station) is var index && _open.Traffic.IsExact(index)
            ? _open.Traffic.Load(index)
            : Find(Metric.Utilization, station)?.Value;

    /// <summary>The rate at which jobs, or those of one class, arrive at a station; null if unknown.</summary>
    public double? Flow(string station, string? jobClass = null)
    {
        var (index, traffic) = (_model.IndexOf(station), _open.Traffic);
        lock (_lock)
        {
            if (_open.Proof.HasKnownFlow(index))
                return jobClass is null ? traffic.Flow(index) : traffic.Flow(index, _model.IndexOfClass(jobClass));
        }

        return Of(Metric.Throughput) / (1 - Of(Metric.PBlock) - Of(Metric.PAbandon));

        double? Of(Metric metric) => Find(metric, station, jobClass)?.Value;
    }

    /// <summary>Why <see cref="Find"/> has no value, in a few sentences.</summary>
    internal string WhyNot(Metric metric, string? station = null, string? jobClass = null)
    {
        var place =
            (station is null ? "" : $" at station \"{station}\"") + (jobClass is null ? "" : $" for class \"{jobClass}\"");
        lock (_lock)
        {
            var reasons = _pastLimits.TryGetValue(new RowKey(metric, station, jobClass), out var limit) ? [limit]
                : station is null ? Reasons
                : ReasonsAt(_model.IndexOf(station)).Distinct().ToList();
            var why = reasons.Count > 0 ? string.Join(" ", reasons.Take(3))
                : Find(Metric.InSystem, station) is { } known
                    ? $"The formula that applies, {known.Formula}, does not give it."
                : "No formula gives it.";
            return $"There is no exact value of {metric}{place}. {why} Simulate the model to estimate it.";
        }
    }

    private IEnumerable<string> ReasonsAt(int station)
    {
        var name = _model.Stations[station].Name;
        return Find(Metric.InSystem, name) is not null ? []
            : _pastLimits.TryGetValue(new RowKey(Metric.InSystem, name), out var limit) ? [limit]
            : _solvers.Length == 0 ? [$"No formula allows for the feature {_model.Features.All & ~Traffic.Allows}."]
            : _solvers.SelectMany(solver => solver.Reasons(station));
    }

    private ExactValue? Compute(RowKey key)
    {
        int? station = key.Station is not null ? _model.IndexOf(key.Station) : _model.IsNetwork ? null : 0;
        int? jobClass = key.Class is null ? null : _model.IndexOfClass(key.Class);
        if (station is { } at && jobClass is { } jobs && !_model.Graph.Visits(jobs, at))
            return null;
        if (_model.Classes.Count == 1)
            jobClass = null;

        // A tail jumps at a constant time of the model, and the same time in another unit may round to just below that.
        var mayJump = _model.Features.All.HasAny(Feature.GeneralService | Feature.GeneralPatience);
        var metric = key.Metric.IsAtTime && mayJump ? new Metric(key.Metric.Kind, key.Metric.At * (1 + 1e-15)) : key.Metric;
        foreach (var solver in _solvers)
        {
            try
            {
                // A user's own distribution gives NaN for a moment or a tail that it does not know.
                if (solver.Find(metric, station, jobClass, key.Period) is { Value: not double.NaN } exact)
                    return key.Metric.IsShare ? exact with { Value = Math.Clamp(exact.Value, 0, 1) } : exact;
            }
            catch (PastLimitException limit)
            {
                _pastLimits[key] = limit.Message;
            }
        }

        return null;
    }
}
