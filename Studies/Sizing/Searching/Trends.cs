namespace Sojourn.Studies;

/// <summary>
/// Which way a row is known to move with more resource, or with less load. Elsewhere it may move either way, or turn: where
/// jobs abandon, a server more can lengthen the sojourn, and one that admits more can overload the next station.
/// </summary>
internal sealed class Trends(DecisionVariable variable, RunOptions options)
{
    // With no losses under FCFS, no job leaves later for more servers or speed, or longer gaps (Kiefer and Wolfowitz).
    private const Feature InOrder =
        Feature.ManyServers | Feature.AnyService | Feature.Renewal | Feature.Batches | Feature.ArrivalSchedule
        | Feature.Replay;

    // Each station's load then follows from the flows, which no station changes.
    private const Feature FixedFlows = InOrder | Feature.AnyOrder | Feature.Shifts | Feature.RoundRobin;

    // The number present is a birth–death process, and each variable shifts it in likelihood ratio.
    private const Feature FiniteRoom = Feature.ManyServers | Feature.Capacity;

    // The wait that an arrival is offered shifts in the same way (Baccelli and Hébuterne).
    private const Feature Impatience = Feature.ManyServers | Feature.AnyPatience;

    private readonly Model _model = variable.AtStart;

    [Flags]
    private enum Trend
    {
        Unknown = 0,
        NeverRises = 1,
        NeverFalls = 2,
        Flat = NeverRises | NeverFalls,
    }

    /// <summary>Whether a design that is unstable is so with less resource too.</summary>
    public bool EasesOverload => _model.Features.All.AreAmong(FixedFlows);

    private bool IsLoad => variable is ArrivalRateVariable;

    private bool HasProductForm => _model.Stations.Index().All(each => _model.Features.At(each.Index).AreAmong(
        each.Item.IsDelay || each.Item.Discipline.Shares
            ? Feature.ManyServers | Feature.Sharing | Feature.AnyService
            : Feature.ManyServers));

    /// <summary>Whether a miss means a miss at every leaner value.</summary>
    public bool Eases(Constraint constraint) =>
        Of(constraint.Row.Metric).HasFlag(constraint.Target.IsCeiling ? Trend.NeverRises : Trend.NeverFalls);

    /// <summary>Whether a miss means a miss at every more generous value.</summary>
    public bool Hardens(Constraint constraint) =>
        Of(constraint.Row.Metric).HasFlag(constraint.Target.IsCeiling ? Trend.NeverFalls : Trend.NeverRises);

    private static bool IsOfWaits(Metric metric) =>
        metric.Kind is MetricKind.Wait or MetricKind.WaitTail or MetricKind.WaitQuantile or MetricKind.PWait;

    private static bool IsOfJobs(Metric metric) =>
        IsOfWaits(metric) || metric.Kind is MetricKind.Sojourn or MetricKind.SojournTail or MetricKind.SojournQuantile;

    private static bool IsMean(Metric metric) => metric.Kind is MetricKind.InSystem or MetricKind.InQueue
        or MetricKind.Sojourn or MetricKind.Wait or MetricKind.PWait or MetricKind.Utilization;

    private Trend Of(Metric metric)
    {
        // A horizon leaves out the jobs that are slowest, and one class's rate changes the mix that a mean is over.
        if (options.Horizon is not null || (IsLoad && _model.Classes.Count > 1) || (_model.IsReplay && !IsOfJobs(metric)))
            return Trend.Unknown;
        var isLossless = Is(InOrder) || HasProductForm;
        if (metric.Kind is MetricKind.Throughput && (isLossless || Is(FiniteRoom) || Is(Impatience)))
            return IsLoad ? Trend.NeverRises : isLossless ? Trend.Flat : Trend.NeverFalls;
        return Is(InOrder) ? OfCongestion(metric, falls: true)
            : Is(FiniteRoom) ? WithFiniteRoom(metric)
            : Is(Impatience) && (IsOfWaits(metric) || metric.Kind is MetricKind.PAbandon) ? Trend.NeverRises
            : HasProductForm && IsMean(metric) ? Trend.NeverRises
            : Trend.Unknown;
    }

    private bool Is(Feature allowed) => !_model.IsNetwork && _model.Features.All.AreAmong(allowed);

    private Trend WithFiniteRoom(Metric metric) =>
        metric.Kind is MetricKind.PBlock ? Trend.NeverRises
        : variable is ServersVariable { HasNoWaitingRoom: true } ? Trend.Unknown
        : OfCongestion(metric, falls: variable is not CapacityVariable);

    private static Trend OfCongestion(Metric metric, bool falls) =>
        IsOfJobs(metric) || IsMean(metric) || metric.Kind is MetricKind.OccupancyTail
            ? falls ? Trend.NeverRises : Trend.NeverFalls
        : metric == Metric.Occupancy(0) ? falls ? Trend.NeverFalls : Trend.NeverRises
        : Trend.Unknown;
}
