namespace Sojourn.Models;

/// <summary>
/// More and more replications that each start afresh and end at a horizon, or at the end of a log. Replication i
/// adds to the ledgers of lane i mod 64, so memory does not grow with their number.
/// </summary>
internal sealed class HorizonSampler(Blueprint blueprint) : Sampler(blueprint.Options)
{
    private const int FirstReplications = 16;

    // Fewer than a replication in each lane are enough only if they are this long in all, and so nearly normal.
    private const long ManyJobs = 10_000_000;

    // Setting a replication up costs about as much as this many events for each station.
    private const int SetUpCost = 200;

    private readonly Lane[] _lanes = [.. Enumerable.Range(0, UsualLanes).Select(_ => new Lane(blueprint))];

    public override long Jobs => _lanes.Sum(lane => lane.Jobs);

    public override long Events => _lanes.Sum(lane => lane.Events);

    public override long Replications => _lanes.Sum(lane => lane.Replications);

    // Where nothing ever happens, as at time 0, setting up is the only cost.
    public override long Effort => Events > 0 ? Events : Replications * SetUpCost * blueprint.Model.Stations.Count;

    public override WarmUp WarmUp => new(Options.WarmUp ?? 0, _lanes.Sum(lane => lane.WarmUpJobs), []);

    public override bool IsFixed => base.IsFixed || Options.Replications is not null || blueprint.Model.IsReplay;

    public override bool WantsMore => Replications < UsualLanes && Jobs < ManyJobs;

    public override double JobsLeft =>
        Options is { Jobs: null, MaxJobs: null } ? Math.Min(base.JobsLeft, Affordable)
        : Jobs == 0 ? 0
        : base.JobsLeft;

    private double JobsEach => (Jobs + 1.0) / Replications;

    private double Affordable => (MostEvents / SetUpCost / blueprint.Model.Stations.Count - Replications) * JobsEach;

    public override void Start()
    {
        blueprint.AliveTogether = 2;
        blueprint.CheckHorizon(Options.Until is null ? "--at-time" : "--until", Options.Horizon ?? 0);
        if (Options.Replications is not null || blueprint.Model.IsReplay)
        {
            ExpectedJobs = (Options.Replications ?? 1) * blueprint.ArrivalRate * Options.Horizon ?? 0;
            RunUpTo(Options.Replications ?? 1);
            return;
        }

        RunUpTo(2);
        Grow(FirstReplications / 2);
        while (IsFixed && JobsLeft > 0)
            Grow(8);
    }

    public override void Grow(double factor)
    {
        var wanted = Math.Ceiling(factor * Replications);
        if (wanted > UsualLanes)
            wanted = Math.Ceiling(wanted / UsualLanes) * UsualLanes;
        RunUpTo((long)Math.Min(wanted, Replications + Math.Ceiling(JobsLeft / JobsEach)));
    }

    public override Measurements Measure()
    {
        var used = _lanes.Where((lane, index) => index == 0 || lane.Replications > 0);
        var latestTime = _lanes.Max(lane => lane.LatestTime);
        return new Recordings(blueprint, [.. used.Select(lane => lane.Ledgers)], Replications, latestTime);
    }

    private void RunUpTo(long replications) => ForEachLane(_lanes.Length, index =>
    {
        var (lane, before) = (_lanes[index], _lanes[index].Jobs);
        for (var next = index + lane.Replications * UsualLanes; next < replications; next += UsualLanes)
        {
            Options.Cancellation.ThrowIfCancellationRequested();
            lane.Run(next);
        }

        return lane.Jobs - before;
    });

    private sealed class Lane(Blueprint blueprint)
    {
        private Ledger[]? _unused;

        public Ledger[] Ledgers => field ??= blueprint.NewLedgers();

        public long Replications { get; private set; }

        public long Jobs { get; private set; }

        public long WarmUpJobs { get; private set; }

        public long Events { get; private set; }

        public double LatestTime { get; private set; }

        public void Run(long replication)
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
            Replications++;
            Jobs += network.Boundary.Arrivals;
            Events += network.Simulation.Events;
            LatestTime = Math.Max(LatestTime, network.Simulation.Now);
        }
    }
}
