using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>What holds at any stable station that loses nothing, whatever the laws and the discipline.</summary>
internal sealed class ConservationLaws(Traffic traffic) : Solver
{
    private readonly Model _model = traffic.Model;

    // Blocking can overload a network whose every load is under 1, or stop it dead.
    private readonly bool _applies = !traffic.Model.Stations.Any(Traffic.Blocks);

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (!_applies || period is not null)
            return null;
        if (station is not { } index)
            return metric.Kind == MetricKind.Throughput ? NetworkThroughput(jobClass) : null;
        var at = _model.Stations[index];
        if (!traffic.IsExact(index) || traffic.CanLose(index) || !(traffic.Load(index) < 1))
            return null;
        var work = jobClass is { } jobs ? traffic.Flow(index, jobs) * traffic.MeanWork(index, jobs) : traffic.Work(index);
        return metric.Kind switch
        {
            MetricKind.Throughput => new(jobClass is null ? traffic.Flow(index) : traffic.Flow(index, jobClass.Value), "Flow balance"),
            MetricKind.PBlock or MetricKind.PAbandon => new(0, "Flow balance"),
            MetricKind.Utilization when at is { HasConstantSpeed: true, Bulk: null, Shifts: null, IsDelay: false } =>
                new(work / (at.Servers * at.Speed[0]), "Utilization law"),
            _ => null,
        };
    }

    private ExactValue? NetworkThroughput(int? jobClass)
    {
        var rates = (jobClass is { } one ? [_model.Classes[one]] : _model.Classes).Select(ClassFlows.RateOf).ToList();
        return rates.Contains(0) || Enumerable.Range(0, _model.Stations.Count).Any(traffic.CanLose) ? null : new(rates.Sum(), "Flow balance");
    }
}
