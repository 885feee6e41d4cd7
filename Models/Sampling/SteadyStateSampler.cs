namespace Sojourn.Models;

/// <summary>
/// A fixed number of replications, which warm up once and then all grow longer. Their number gives the interval its
/// degrees of freedom from the first stage on, and their length makes the start ever less important.
/// </summary>
internal sealed class SteadyStateSampler : Sampler
{
    private const int LeastMeasuredJobs = 1000;
    private const int JobsInATurn = 250_000;
    private const int MostReplications = 10_000;

    private readonly Blueprint _blueprint;
    private readonly Network[] _networks;
    private readonly Pilot _pilot;
    private readonly List<Checkpoint> _checkpoints = [];
    private Ledger[][] _ledgers;
    private WarmUp? _warmUp;

    public SteadyStateSampler(Blueprint blueprint, MemoryClaim memory)
        : base(blueprint.Options)
    {
        _blueprint = blueprint;
        blueprint.AliveTogether = CountLanes(blueprint);
        blueprint.CheckMemory();
        _ledgers = [.. Enumerable.Range(0, blueprint.AliveTogether).Select(_ => blueprint.NewLedgers())];
        _networks = [.. _ledgers.Select((ledgers, lane) => new Network(blueprint, lane, ledgers, memory))];
        _pilot = new Pilot(this, blueprint, _networks);
    }

    public override long Jobs => _networks.Sum(network => network.Boundary.Arrivals);

    public override long Events => _networks.Sum(network => network.Simulation.Events);

    public override long Replications => _networks.Length;

    public override WarmUp WarmUp => _warmUp ?? WarmUp.None;

    public override bool WantsMore => Drifts;

    private double Budget => Jobs + JobsLeft;

    private bool IsCold => _warmUp is null || (Options.WarmUp is null && _pilot.IsStarved);

    private bool Drifts =>
        _checkpoints is [var start, _, .., var end]
        && Checkpoint.Drifts(start, Halfway(start, end), end);

    private Checkpoint Halfway(Checkpoint start, Checkpoint end) =>
        _checkpoints[1..^1].MinBy(point => Math.Abs(2 * point.Jobs - start.Jobs - end.Jobs))!;

    public override void Start()
    {
        if (Options.WarmUp is { } time)
            WarmUpUntil(time);
        else
            _pilot.Run();
        Discard();
        MeasureInHalves(IsFixed ? JobsLeft : Math.Max(LeastMeasuredJobs * Replications, 2 * Jobs));
    }

    public override void Grow(double factor)
    {
        if (Drifts && Options.WarmUp is null && JobsLeft > 2 * Jobs)
        {
            Discard();
            MeasureInHalves(2 * Jobs);
            return;
        }

        Extend((factor - 1) * (Jobs - WarmUp.Jobs));
        _checkpoints.Add(Checkpoint.Of(_networks));
    }

    public override Measurements Measure()
    {
        foreach (var network in _networks)
            network.Flush();
        return new Recordings(_blueprint, _ledgers, Replications, _networks.Max(network => network.Simulation.Now))
        {
            AreSteady = true,
            Drift = IsCold || Drifts,
        };
    }

    private static int CountLanes(Blueprint blueprint)
    {
        if (blueprint.Options.Replications is > MostReplications and var many)
        {
            throw new ModelException(
                $"--replications is {many}, and a steady-state run keeps at most {MostReplications} alive. "
                + "Use fewer, longer ones.");
        }

        // Each replication pays for its own warm-up and memory, so large models and small budgets get fewer.
        var budget = blueprint.Options.Jobs ?? blueprint.Options.MaxJobs ?? long.MaxValue;
        var bySize = 4000 / (blueprint.Model.Stations.Count + blueprint.StandingJobs / 100);
        var jobsEach = Math.Max(20_000, blueprint.Periods is [.., var last] ? 8 * last.To * blueprint.ArrivalRate : 0);
        var affordable = Math.Clamp(Math.Min(bySize, budget / jobsEach), 10, UsualLanes);
        return blueprint.Options.Replications ?? (int)Math.Min(budget, affordable);
    }

    private void WarmUpUntil(double time)
    {
        _blueprint.CheckHorizon("--warmup", time);
        ForEachLane(_networks.Length, lane =>
        {
            _networks[lane].RunUntil(time);
            _networks[lane].FinishCycle();
            return _networks[lane].Boundary.Arrivals;
        });
    }

    private void Discard()
    {
        _warmUp = new WarmUp(_networks.Average(network => network.Simulation.Now), Jobs, _pilot.Curve);
        _ledgers = [.. _networks.Select(_ => _blueprint.NewLedgers())];
        foreach (var (lane, network) in _networks.Index())
            network.RecordInto(_ledgers[lane]);
        _checkpoints.Clear();
        _checkpoints.Add(Checkpoint.Of(_networks));
    }

    private void MeasureInHalves(double jobs)
    {
        // Cycles are never cut, so a warm-up can overrun a small budget. One is measured all the same.
        Extend(jobs / 2, atLeast: _blueprint.Periods.Count > 0 ? 1 : 0);
        _checkpoints.Add(Checkpoint.Of(_networks));
        Extend(jobs / 2);
        _checkpoints.Add(Checkpoint.Of(_networks));
    }

    /// <summary>Runs about that many more jobs in all. A budget is split so that the shares add up to it exactly.</summary>
    private void Extend(double jobs, int atLeast = 0)
    {
        var each = (long)Math.Ceiling(Math.Min(jobs, 1e18) / Replications);
        var budget = (long)Math.Ceiling(Math.Min(Budget, 1e18));
        long[] ends = [.. _networks.Select((network, lane) => EndOf(lane, network.Boundary.Arrivals))];

        // The replications take turns, so that an interrupted run finds them about equally long.
        while (_networks.Where((network, lane) => network.Boundary.Arrivals < ends[lane]).Any())
        {
            ForEachLane(_networks.Length, lane =>
            {
                var (network, before) = (_networks[lane], _networks[lane].Boundary.Arrivals);
                if (before >= ends[lane])
                    return 0;
                network.RunArrivals(Math.Min(ends[lane] - before, JobsInATurn));
                network.FinishCycle();
                return network.Boundary.Arrivals - before;
            });
        }

        long EndOf(int lane, long done)
        {
            var share = (budget + Replications - 1 - lane) / Replications;
            return done + Math.Max(atLeast, Math.Min(each, share - done));
        }
    }
}
