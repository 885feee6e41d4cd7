namespace Sojourn.Models;

/// <summary>
/// Estimates a tiny loss probability as losses per cycle over arrivals per cycle. A cycle begins whenever an arrival
/// takes a plain run above a usual level. That run counts the arrivals, and a second station plays the excursion
/// again from the same state, in a way that makes losses common.
/// </summary>
internal sealed class RareLossSampler : Sampler, IModelSampler
{
    private const int FirstJobsEach = 3000;

    private readonly RunPlan _plan;
    private readonly Replication[] _replications;

    public RareLossSampler(RunPlan plan)
        : base(plan.Options.Sampling)
    {
        RareLossScope.Check(plan.Model, plan.Options);
        (_plan, plan.AliveTogether) = (plan, 2 * UsualGroups);
        _replications = [.. Enumerable.Range(0, UsualGroups).Select(index => new Replication(plan, index))];
    }

    public Sampler Sampler => this;

    public override long Jobs => _replications.Sum(each => each.Jobs);

    public override long Events => _replications.Sum(each => each.Events);

    public override long Replications => _replications.Length;

    protected override void Start() => RunUpTo(IsFixed ? JobsLeft : Math.Min(JobsLeft, FirstJobsEach * Replications));

    protected override void Grow(double factor) => RunUpTo(Jobs + Math.Min(JobsLeft, (factor - 1) * Jobs));

    public RowEstimators Measure(int design) =>
        new Losses(Estimate()) { Jobs = Jobs, Events = Events };

    private RatioEstimator? Estimate()
    {
        // With no loss seen, the likelihood ratio of a loss is unknown, so there is not even an upper bound.
        double[] losses = [.. _replications.Select(each => each.Losses)];
        if (!(losses.Sum() > 0))
            return null;
        var loss = new RatioEstimator(losses, [.. _replications.Select(each => each.Arrivals)], double.Epsilon, true);

        // A rare service that overloads the other servers until the station is full may cause most of the losses.
        var (station, service, rate) = (_plan.Model.Stations[0], _plan.Model.ServiceAt(0, 0)!, _plan.ArrivalRate);
        var surplus = rate - (station.Servers - 1) * station.Speed[0] / service.Mean;
        var (name, filling) = ($"the service, {Prose.Shorten(service)}", station.Capacity / surplus);
        var work = new RandomInput(InputKind.Work, name, null, Magnitudes.Of(service), Jobs) { HoldsUpFor = filling };
        var outliers = TailSample.OfOutliers([work], least: filling * station.Speed[0]);
        if (outliers.Unseen / station.Speed[0] * rate / Jobs > loss.ShareHalfWidth / 2)
            (loss.Doubt, loss.Cause) = (Doubt.HeavyTail, name);
        return loss;
    }

    private void RunUpTo(double jobs) => ForEachGroup(_replications.Length, index =>
    {
        var (replication, before) = (_replications[index], _replications[index].Jobs);
        while (replication.Jobs < jobs / Replications)
            replication.RunCycle();
        return replication.Jobs - before;
    });

    private sealed class Losses(Estimator? loss) : RowEstimators
    {
        public override Estimator? Read(RowKey key) => key.Metric == Metric.PBlock ? loss : null;
    }

    private sealed class Replication
    {
        // The first cycles are a warm-up, because the station starts empty.
        private const int WarmUpCycles = 50;

        private readonly RestartableStation _plain;
        private readonly RestartableStation _side;
        private readonly Excursion _excursion;
        private readonly double _arrivalRate;
        private readonly int _firstLevel;
        private long _cycles;

        public Replication(RunPlan plan, int index)
        {
            var (station, jobs) = (plan.Model.Stations[0], plan.Model.Classes[0]);
            var service = station.ServiceFor(jobs.Name)!;
            (_plain, _side) = (new RestartableStation(plan, 2 * index), new RestartableStation(plan, 2 * index + 1));
            _arrivalRate = plan.ArrivalRate;
            _excursion = service.IsExponential
                ? new SwappedRates(_side, _arrivalRate, station.Speed[0] / service.Mean, station.Servers)
                : new Splitting(_side, _arrivalRate);

            // Cycles start a standard deviation above the offered load. From the mean, the weights have infinite variance.
            var offered = _arrivalRate * service.Mean / station.Speed[0];
            var aboveUsual = offered + Math.Sqrt(offered) + 1;
            _firstLevel = offered >= station.Servers ? station.Capacity : (int)Math.Min(station.Capacity, aboveUsual);
        }

        public double Losses { get; private set; }

        public double Arrivals { get; private set; }

        public long Jobs => _plain.Arrivals + _side.Arrivals;

        public long Events => _plain.Simulation.Events + _side.Simulation.Events;

        public void RunCycle()
        {
            var counts = _cycles > WarmUpCycles && _excursion.IsReady;
            var before = _plain.Arrivals;
            var losses = _cycles++ > 0 ? _excursion.Losses(_plain.Save()) : 0;
            while (_plain.Step(_arrivalRate) <= 0 || _plain.Present != _firstLevel)
            {
            }

            if (counts)
                (Losses, Arrivals) = (Losses + losses, Arrivals + _plain.Arrivals - before);
        }
    }
}
