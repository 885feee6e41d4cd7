using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>Long replications of one or more designs, for their steady state.</summary>
internal sealed class SteadyStateRun : IModelSampler
{
    private const int MostReplications = 10_000;

    private readonly Blueprint[] _blueprints;
    private readonly SteadyStateSampler _sampler;

    // By design, and then by replication.
    private readonly Replication[][] _replications;

    public SteadyStateRun(Blueprint[] blueprints, SamplingOptions options, MemoryClaim memory)
    {
        if (options.Replications is > MostReplications and var many)
        {
            throw new ModelException(
                $"{OptionNames.Replications} is {many}, and a steady-state run keeps at most {MostReplications} alive. "
                + "Use fewer, longer ones.");
        }
        var scale = new SystemScale(
            blueprints.Max(blueprint => blueprint.StandingJobs),
            blueprints.Max(blueprint => blueprint.Cycle * blueprint.ArrivalRate),
            [.. blueprints.SelectMany(blueprint => blueprint.Model.Stations.Select(station => LongQueue(blueprint, station)))]);
        var lanes = Enumerable.Range(0, SteadyStateSampler.CountReplications(options, scale)).ToArray();
        _blueprints = blueprints;
        _replications = Array.ConvertAll(blueprints, blueprint => ModelException.About(blueprint.Model, () =>
        {
            blueprint.AliveTogether = lanes.Length;
            blueprint.CheckMemory();
            blueprint.CheckHorizon(OptionNames.WarmUp, options.WarmUp ?? 0);
            return Array.ConvertAll(lanes, lane => new Replication(blueprint, lane, memory));
        }));
        _sampler = new(options, scale, [.. lanes.Select(lane => new Lockstep([.. _replications.Select(own => own[lane])]))]);
    }

    public Sampler Sampler => _sampler;

    public Measurements Measure(int design)
    {
        var (blueprint, own) = (_blueprints[design], _replications[design]);
        var first = _blueprints.Take(design).Sum(earlier => earlier.Model.Stations.Count);
        var series = first..(first + blueprint.Model.Stations.Count);
        foreach (var replication in own)
            replication.Network.Flush();
        var latestTime = own.Max(each => each.Network.Simulation.Now);
        return new Recordings(blueprint, [.. own.Select(each => each.Ledgers)], own.Length, latestTime)
        {
            Jobs = own.Sum(each => each.Jobs),
            Events = own.Sum(each => each.Events),
            WarmUp = new(
                own.Average(each => each.Discarded.Time),
                own.Sum(each => each.Discarded.Jobs),
                _sampler.IsWarmedUp ? [.. _sampler.Pilot.Curve(series)] : []),
            AreSteady = true,
            Drift = _sampler.IsUnsettled(series),
        };
    }

    // Past every length at which the station's behaviour may yet change. Patience always bounds a queue in the end.
    private static double LongQueue(Blueprint blueprint, Station station) =>
        station.CanAbandon || station.MostHeld != Station.Unlimited
            ? double.PositiveInfinity
            : 1000 + 10 * (blueprint.StandingJobs + station.Speed.Count + station.Join.Count + (station.Bulk?.Size ?? 0)
                + blueprint.ArrivalRate * (station.Retry?.Mean ?? 0));

    private sealed class Replication : IReplication
    {
        private readonly Blueprint _blueprint;

        public Replication(Blueprint blueprint, long index, MemoryClaim memory)
        {
            _blueprint = blueprint;
            Ledgers = blueprint.NewLedgers();
            Network = new Network(blueprint, index, Ledgers, memory);
        }

        public Network Network { get; }

        public Ledger[] Ledgers { get; private set; }

        public (double Time, long Jobs) Discarded { get; private set; }

        public long Jobs => Network.Boundary.Arrivals;

        public long Events => Network.Simulation.Events;

        public bool IsCyclic => _blueprint.Cycle is not null;

        public void RunJobs(long count) => Run(() => Network.RunArrivals(count));

        public void RunUntil(double time) => Run(() => Network.RunUntil(time));

        public void DiscardTotals()
        {
            Discarded = (Network.Simulation.Now, Jobs);
            Network.RecordInto(Ledgers = _blueprint.NewLedgers());
        }

        public SeriesTotals[] ReadSeries()
        {
            var duration = Ledgers[0].All.Duration;
            return [.. Network.Centres.Select(at => new SeriesTotals(duration, at.Meter.Ledger.All.PresentTime, at.Meter.Present))];
        }

        public Exception Overload(int series) => Network.Unbounded(series);

        /// <summary>With schedules, it runs on to the end of the cycle, so that each period gets its due weight.</summary>
        private void Run(Action step) => ModelException.About(_blueprint.Model, () =>
        {
            step();
            if (_blueprint.Cycle is { } cycle && Network.Simulation.Now is var now)
                Network.RunUntil(Math.Max(now, Math.Ceiling(now / cycle) * cycle));
            return Jobs;
        });
    }
}
