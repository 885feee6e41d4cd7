namespace Sojourn.Models;

/// <summary>
/// Estimates a tiny loss probability as losses per cycle over arrivals per cycle. A cycle begins whenever an arrival
/// takes a plain run above a usual level. That run counts the arrivals, and a second station plays the excursion
/// again from the same state, in a way that makes losses common.
/// </summary>
internal sealed class RareLossSampler : Sampler, IModelSampler
{
    private const int FirstJobsEach = 3000;

    private readonly Lane[] _lanes;

    public RareLossSampler(RunPlan plan)
        : base(plan.Options.Sampling)
    {
        RareLossScope.Check(plan.Model, plan.Options);
        plan.AliveTogether = 2 * UsualLanes;
        _lanes = [.. Enumerable.Range(0, UsualLanes).Select(index => new Lane(plan, index))];
    }

    public Sampler Sampler => this;

    public override long Jobs => _lanes.Sum(lane => lane.Jobs);

    public override long Events => _lanes.Sum(lane => lane.Events);

    public override long Replications => _lanes.Length;

    protected override void Start() => RunUpTo(IsFixed ? JobsLeft : Math.Min(JobsLeft, FirstJobsEach * Replications));

    protected override void Grow(double factor) => RunUpTo(Jobs + Math.Min(JobsLeft, (factor - 1) * Jobs));

    public RowEstimators Measure(int design) =>
        new Losses([.. _lanes.Select(lane => lane.Losses)], [.. _lanes.Select(lane => lane.Arrivals)])
        {
            Jobs = Jobs,
            Events = Events,
        };

    private void RunUpTo(double jobs) => ForEachLane(_lanes.Length, index =>
    {
        var (lane, before) = (_lanes[index], _lanes[index].Jobs);
        while (lane.Jobs < jobs / Replications)
            lane.RunCycle();
        return lane.Jobs - before;
    });

    private sealed class Losses(double[] losses, double[] arrivals) : RowEstimators
    {
        // Without a loss there is no telling what weight the first would have had.
        public override Estimator? Read(RowKey key) => key.Metric == Metric.PBlock && losses.Sum() > 0
            ? new RatioEstimator(losses, arrivals, double.Epsilon, isShare: true)
            : null;
    }

    private sealed class Lane
    {
        // The cycles before these have passed still remember that the station began empty.
        private const int CyclesToForget = 50;

        private readonly RestartableStation _plain;
        private readonly RestartableStation _side;
        private readonly Excursion _excursion;
        private readonly double _arrivalRate;
        private readonly int _firstLevel;
        private long _cycles;

        public Lane(RunPlan plan, int index)
        {
            var (station, jobs) = (plan.Model.Stations[0], plan.Model.Classes[0]);
            var service = station.ServiceFor(jobs.Name)!;
            (_plain, _side) = (new RestartableStation(plan, 2 * index), new RestartableStation(plan, 2 * index + 1));
            _arrivalRate = plan.ArrivalRate;
            _excursion = service.IsExponential
                ? new SwappedRates(_side, _arrivalRate, station.Speed[0] / service.Mean, station.Servers)
                : new Splitting(_side, _arrivalRate);

            // From the mean number busy itself, the weights of swapped rates would have no finite variance.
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
            var (counts, before) = (_cycles > CyclesToForget && _excursion.IsReady, _plain.Arrivals);
            var losses = _cycles++ > 0 ? _excursion.Losses(_plain.Save()) : 0;
            while (_plain.Step(_arrivalRate) <= 0 || _plain.Present != _firstLevel)
            {
            }

            if (counts)
                (Losses, Arrivals) = (Losses + losses, Arrivals + _plain.Arrivals - before);
        }
    }
}
