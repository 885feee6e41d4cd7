using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>What holds at any stable station that loses nothing, whatever the laws and the discipline.</summary>
internal sealed class ConservationLaws(Traffic traffic) : Solver
{
    private readonly Model _model = traffic.Model;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (traffic.HasBlocking || _model.Classes[0].Replay is not null || period is not null || station is not { } index)
            return null;
        var at = _model.Stations[index];
        if (traffic.CanLose(index) || !(traffic.Load(index) < 1))
            return null;
        if (metric.Kind is MetricKind.PBlock or MetricKind.PAbandon)
            return new(0, "Flow balance");
        if (!traffic.IsExact(index))
            return null;
        var work = jobClass is { } jobs ? traffic.Flow(index, jobs) * traffic.MeanWork(index, jobs) : traffic.Work(index);
        return metric.Kind switch
        {
            MetricKind.Throughput =>
                new(jobClass is null ? traffic.Flow(index) : traffic.Flow(index, jobClass.Value), "Flow balance"),
            MetricKind.Utilization when at is { HasConstantSpeed: true, Bulk: null, Shifts: null, IsDelay: false } =>
                new(work / (at.Servers * at.Speed[0]), "Utilization law"),
            _ => null,
        };
    }
}
