namespace Sojourn.Models;

/// <summary>Long replications of one or more designs, for their steady state.</summary>
internal sealed class SteadyStateRun : IModelSampler
{
    private const int MostReplications = 10_000;
    private const int MostProbed = 20;

    private readonly RunPlan[] _plans;
    private readonly SteadyStateSampler _sampler;
    private readonly List<Mode>?[] _modes;

    // By design, and then by replication.
    private readonly Replication[][] _replications;

    public SteadyStateRun(RunPlan[] plans, SamplingOptions options, MemoryClaim memory)
    {
        if (options.Replications is > MostReplications and var many)
        {
            throw new ModelException(
                $"{OptionNames.Replications} is {many}, and a steady-state run keeps at most {MostReplications} alive. "
                + "Use fewer, longer ones.");
        }
        var scale = new SystemScale(
            plans.Max(plan => plan.StandingJobs),
            plans.Max(plan => plan.Cycle * plan.ArrivalRate),
            [.. plans.SelectMany(plan => plan.Series.Select(series => LongQueue(plan, series)))]);
        var indices = Enumerable.Range(0, SteadyStateSampler.CountReplications(options, scale)).ToArray();
        (_plans, _modes) = (plans, new List<Mode>?[plans.Length]);
        _replications = Array.ConvertAll(plans, plan => ModelException.About(plan.Model, () =>
        {
            plan.AliveTogether = indices.Length;
            plan.CheckMemory();
            plan.CheckHorizon(OptionNames.WarmUp, options.WarmUp ?? 0);
            return Array.ConvertAll(indices, index => new Replication(plan, index, memory));
        }));
        _sampler = new(options, scale, [.. indices.Select(i => new Lockstep([.. _replications.Select(own => own[i])]))]);
        _sampler.Pilot.IsStillSettling = doublings => Enumerable.Range(0, plans.Length).Select(TotalsOf)
            .Any(totals => new SlowStart(totals, new(totals)).NeedsLongerWarmUp(doublings, _sampler.Headroom / 4));
    }

    public Sampler Sampler => _sampler;

    public RowEstimators Measure(int design)
    {
        var (plan, own, totals) = (_plans[design], _replications[design], TotalsOf(design));
        var first = _plans.Take(design).Sum(earlier => earlier.Series.Count);
        var steady = new Steadiness(
            own.Average(each => each.Discarded.Time),
            _sampler.IsUnsettled(first..(first + plan.Series.Count), plan.StandingJobs),
            _sampler.HasResults ? _modes[design] ??= FindModes(totals) : [],
            own.Sum(each => each.Discarded.Ages + each.Ages));
        return new NetworkEstimators(totals, new(totals, _sampler, steady), own.Max(each => each.Network.Simulation.Now))
        {
            Jobs = own.Sum(each => each.Jobs),
            Events = own.Sum(each => each.Events),
            WarmUp = new(
                steady.WarmUp,
                own.Sum(each => each.Discarded.Jobs),
                _sampler.IsWarmedUp ? [.. _sampler.Pilot.Curve(first..(first + plan.Model.Stations.Count))] : []),
        };
    }

    private NetworkTotals TotalsOf(int design)
    {
        var own = _replications[design];
        foreach (var replication in own)
            replication.Network.Flush();
        return new(_plans[design], [.. own.Select(each => each.Totals)], own.Length);
    }

    private static List<Mode> FindModes(NetworkTotals totals) =>
    [
        .. Enumerable.Range(0, totals.Model.Stations.Count)
            .Where(station => ModeProbe.AllowsSecondMode(totals.Model.Stations[station]))
            .OrderByDescending(station => totals.Of(station).MeanPresent).Take(MostProbed)
            .SelectMany(station => ModeProbe.Find(totals.Plan, station, totals.Of(station).MeanPresent)),
    ];

    // A queue length beyond which the station behaves the same. A capacity or abandonment rules out an overload.
    private static double LongQueue(RunPlan plan, (int Station, int? Class) series) =>
        series.Class is null && plan.Model.Stations[series.Station] is { CanAbandon: false, MostHeld: Station.Unlimited } at
            ? 1000 + 10 * (plan.StandingJobs + at.Speed.Count + at.Join.Count + (at.Bulk?.Size ?? 0)
                + plan.ArrivalRate * (at.Retry?.Mean ?? 0))
            : double.PositiveInfinity;

    private sealed class Replication : IReplication
    {
        private readonly RunPlan _plan;

        public Replication(RunPlan plan, long index, MemoryClaim memory)
        {
            _plan = plan;
            Totals = plan.NewTotals();
            Network = new Network(plan, index, Totals, memory);
        }

        public Network Network { get; }

        public MeterTotals[] Totals { get; private set; }

        public (double Time, long Jobs, double Ages) Discarded { get; private set; }

        public double Ages => Network.Boundary.Jobs.TotalAge(Network.Simulation.Now);

        public long Jobs => Network.Boundary.Arrivals;

        public long Events => Network.Simulation.Events;

        public bool IsCyclic => _plan.Cycle is not null;

        public void RunJobs(long count) => Run(() => Network.RunArrivals(count));

        public void RunUntil(double time) => Run(() => Network.RunUntil(time));

        public void DiscardTotals()
        {
            Discarded = (Network.Simulation.Now, Jobs, Ages);
            Network.RecordInto(Totals = _plan.NewTotals());
        }

        public SeriesTotals[] ReadSeries()
        {
            var duration = Totals[0].All.Duration;
            return [.. _plan.Series.Select(series => new SeriesTotals(
                duration,
                Totals[series.Station].Select(series.Class, null).PresentTime,
                Network.Centres[series.Station].Meter.Present))];
        }

        public Exception Overload(int series) => Network.Unbounded(series);

        /// <summary>With schedules, it runs on to the end of the cycle, so that each period gets its due weight.</summary>
        private void Run(Action step) => ModelException.About(_plan.Model, () =>
        {
            step();
            if (_plan.Cycle is { } cycle && Network.Simulation.Now is var now)
                Network.RunUntil(Math.Max(now, Math.Ceiling(now / cycle) * cycle));
            return Jobs;
        });
    }
}
