using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>Replications of one or more designs that end at a horizon, or at the end of a log.</summary>
internal sealed class HorizonRun : IModelSampler
{
    private readonly Blueprint[] _blueprints;
    private readonly HorizonSampler _sampler;

    // By design, and then by lane.
    private readonly Lane[][] _lanes;

    public HorizonRun(Blueprint[] blueprints, SamplingOptions options)
    {
        _blueprints = blueprints;
        var asked = blueprints[0].Options;
        _lanes = Array.ConvertAll(blueprints, blueprint => ModelException.About(blueprint.Model, () =>
        {
            blueprint.AliveTogether = 2;
            blueprint.CheckHorizon(asked.Until is null ? OptionNames.AtTime : OptionNames.Until, asked.Horizon ?? 0);
            return Enumerable.Range(0, Sampler.UsualLanes).Select(_ => new Lane(blueprint)).ToArray();
        }));
        if (blueprints[0].Model.IsReplay)
            options = options with { Replications = options.Replications ?? 1 };
        _sampler = new(options, blueprints.Max(blueprint => blueprint.Model.Stations.Count), Replicate);
        if (options.Replications is { } count)
            _sampler.ExpectedJobs = count * blueprints.Max(blueprint => blueprint.ArrivalRate) * asked.Horizon ?? 0;
    }

    public Sampler Sampler => _sampler;

    public Measurements Measure(int design)
    {
        var (blueprint, lanes) = (_blueprints[design], _lanes[design]);
        Ledger[][] ledgers = [.. _sampler.LanesInUse.Select(lane => lanes[lane].Ledgers)];
        return new Recordings(blueprint, ledgers, _sampler.Replications, lanes.Max(lane => lane.LatestTime))
        {
            Jobs = lanes.Sum(lane => lane.Jobs),
            Events = lanes.Sum(lane => lane.Events),
            WarmUp = new(blueprint.Options.WarmUp ?? 0, lanes.Sum(lane => lane.WarmUpJobs), []),
        };
    }

    private (long Jobs, long Events) Replicate(long index)
    {
        var (jobs, events) = (0L, 0L);
        foreach (var (blueprint, lanes) in _blueprints.Zip(_lanes))
        {
            var network = ModelException.About(blueprint.Model, () => lanes[index % lanes.Length].Run(index));
            (jobs, events) = (Math.Max(jobs, network.Boundary.Arrivals), Math.Max(events, network.Simulation.Events));
        }
        return (jobs, events);
    }

    private sealed class Lane(Blueprint blueprint)
    {
        private Ledger[]? _unused;

        public Ledger[] Ledgers => field ??= blueprint.NewLedgers();

        public long Jobs { get; private set; }

        public long WarmUpJobs { get; private set; }

        public long Events { get; private set; }

        public double LatestTime { get; private set; }

        public Network Run(long replication)
        {
            var options = blueprint.Options;
            var start = options.AtTime ?? (options.WarmUp > 0 ? options.WarmUp : null);
            var ledgers = start is null ? Ledgers : _unused ??= blueprint.NewLedgers();
            using var memory = new MemoryClaim(options.Cancellation);
            var network = new Network(blueprint, replication, ledgers, memory);
            if (start is { } time)
            {
                network.RunUntil(time);
                network.RecordInto(Ledgers);
                WarmUpJobs += options.AtTime is null ? network.Boundary.Arrivals : 0;
            }

            if (options.AtTime is not null)
                network.Snapshot();
            else if (options.Until is { } until)
                network.RunUntil(until);
            else
                network.RunOut(blueprint.Model.Classes.Sum(jobs => (long)jobs.Replay!.Times.Count));

            Jobs += network.Boundary.Arrivals;
            Events += network.Simulation.Events;
            LatestTime = Math.Max(LatestTime, network.Simulation.Now);
            return network;
        }
    }
}
