namespace Sojourn.Validation;

/// <summary>Flow balance and the utilization law, which hold at a station that loses no jobs and keeps up.</summary>
internal sealed class ConservationLaws(OpenNetwork open) : Solver
{
    private const Feature AllowsForUtilization = AllowsForFlow & ~(Feature.VariableSpeed | Feature.Bulk | Feature.Shifts);

    private const Feature AllowsForFlow =
        (Feature.AnyArrivals & ~Feature.Replay) | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService
        | Feature.AnyOrder | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience;

    private readonly Model _model = open.Traffic.Model;

    public override Feature Allows => AllowsForFlow;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (period is not null || station is not { } index || _model.CanLose(index)
            || _model.Features.At(index).HasAny(Feature.Blocks | Feature.Blocked))
        {
            return null;
        }

        if (metric.Kind is MetricKind.PBlock or MetricKind.PAbandon)
            return new(0, "Flow balance");
        var (traffic, at) = (open.Traffic, _model.Stations[index]);
        if (!traffic.IsExact(index) || !open.Proof.KeepsUp(index))
            return null;
        var work = jobClass is { } jobs ? traffic.Flow(index, jobs) * traffic.MeanWork(index, jobs) : traffic.Work(index);
        return metric.Kind switch
        {
            MetricKind.Throughput =>
                new(jobClass is null ? traffic.Flow(index) : traffic.Flow(index, jobClass.Value), "Flow balance"),
            MetricKind.Utilization when !at.IsDelay && _model.Features.At(index).AreAmong(AllowsForUtilization) =>
                new(work / (at.Servers * at.Speed[0]), "Utilization law"),
            _ => null,
        };
    }
}
