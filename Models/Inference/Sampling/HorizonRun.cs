namespace Sojourn.Models;

/// <summary>Replications of one or more designs that end at a horizon, or at the end of a log.</summary>
internal sealed class HorizonRun : IModelSampler
{
    private readonly RunPlan[] _plans;
    private readonly HorizonSampler _sampler;

    // By design, and then by group.
    private readonly ReplicationGroup[][] _groups;

    public HorizonRun(RunPlan[] plans, SamplingOptions options)
    {
        _plans = plans;
        var asked = plans[0].Options;
        _groups = Array.ConvertAll(plans, plan => ModelException.About(plan.Model, () =>
        {
            plan.AliveTogether = 2;
            plan.CheckHorizon(asked.Until is null ? OptionNames.AtTime : OptionNames.Until, asked.Horizon ?? 0);
            return Enumerable.Range(0, Sampler.UsualGroups).Select(_ => new ReplicationGroup(plan)).ToArray();
        }));
        if (plans[0].Model.IsReplay)
            options = options with { Replications = options.Replications ?? 1 };
        _sampler = new(options, plans.Max(plan => plan.Model.Stations.Count), Replicate);
        if (options.Replications is { } count)
            _sampler.ExpectedJobs = count * plans.Max(plan => plan.ArrivalRate) * asked.Horizon ?? 0;
    }

    public Sampler Sampler => _sampler;

    public RowEstimators Measure(int design)
    {
        var (plan, groups) = (_plans[design], _groups[design]);
        var totals = Gather(group => group.Totals);
        var drawn = plan.Options.AtTime is null ? totals : Gather(group => group.Earlier);
        return new NetworkEstimators(totals, new(drawn, _sampler, null), groups.Max(group => group.LatestTime))
        {
            Jobs = groups.Sum(group => group.Jobs),
            Events = groups.Sum(group => group.Events),
            WarmUp = new(plan.Options.WarmUp ?? 0, groups.Sum(group => group.WarmUpJobs), []),
        };

        NetworkTotals Gather(Func<ReplicationGroup, MeterTotals[]> part) =>
            new(plan, [.. _sampler.GroupsInUse.Select(group => part(groups[group]))], _sampler.Replications);
    }

    private (long Jobs, long Events) Replicate(long index)
    {
        var (jobs, events) = (0L, 0L);
        foreach (var (plan, groups) in _plans.Zip(_groups))
        {
            var network = ModelException.About(plan.Model, () => groups[index % groups.Length].Run(index));
            (jobs, events) = (Math.Max(jobs, network.Boundary.Arrivals), Math.Max(events, network.Simulation.Events));
        }
        return (jobs, events);
    }

    private sealed class ReplicationGroup(RunPlan plan)
    {
        public MeterTotals[] Totals => field ??= plan.NewTotals();

        /// <summary>The totals before the warm-up ends, or before the instant that is looked at.</summary>
        public MeterTotals[] Earlier => field ??= plan.NewTotals();

        public long Jobs { get; private set; }

        public long WarmUpJobs { get; private set; }

        public long Events { get; private set; }

        public double LatestTime { get; private set; }

        public Network Run(long replication)
        {
            var options = plan.Options;
            var start = options.AtTime ?? (options.WarmUp > 0 ? options.WarmUp : null);
            var meterTotals = start is null ? Totals : Earlier;
            using var memory = new MemoryClaim(options.Cancellation);
            var network = new Network(plan, replication, meterTotals, memory);
            if (start is { } time)
            {
                network.RunUntil(time);
                network.RecordInto(Totals);
                WarmUpJobs += options.AtTime is null ? network.Boundary.Arrivals : 0;
            }

            if (options.AtTime is not null)
                network.Snapshot();
            else if (options.Until is { } until)
                network.RunUntil(until);
            else
                network.RunOut(plan.Model.Classes.Sum(jobs => (long)jobs.Replay!.Times.Count));

            Jobs += network.Boundary.Arrivals;
            Events += network.Simulation.Events;
            LatestTime = Math.Max(LatestTime, network.Simulation.Now);
            return network;
        }
    }
}
