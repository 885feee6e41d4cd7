namespace Sojourn.Engine;

/// <summary>
/// A fixed number of replications, which warm up once and then all grow longer. Their number gives the interval its degrees
/// of freedom from the first stage on, and their growing length shrinks the initialization bias.
/// </summary>
internal sealed class SteadyStateSampler : Sampler
{
    private const int LeastMeasuredJobs = 1000;
    private const int JobsInATurn = 250_000;

    // The chance that the test for drift raises a false alarm, over all the series that it is given.
    private const double FalseDrift = 1e-5;

    private readonly IReadOnlyList<IReplication> _replications;
    private readonly SystemScale _scale;

    // From the end of the warm-up on.
    private readonly List<Checkpoint> _checkpoints = [];

    public SteadyStateSampler(SamplingOptions options, SystemScale scale, IReadOnlyList<IReplication> replications)
        : base(options)
    {
        (_replications, _scale) = (replications, scale);
        Pilot = new PilotRun(this, scale, replications);
    }

    public PilotRun Pilot { get; }

    public bool IsWarmedUp => _checkpoints.Count > 0;

    public override long Jobs => _replications.Sum(replication => replication.Jobs);

    public override long Events => _replications.Sum(replication => replication.Events);

    public override long Replications => _replications.Count;

    public override bool WantsMore => Drifts(..);

    /// <summary>Each replication pays for its own warm-up and memory, so large models and small budgets get fewer.</summary>
    public static int CountReplications(SamplingOptions options, SystemScale scale)
    {
        var budget = options.Jobs ?? options.MaxJobs ?? long.MaxValue;
        var bySize = 4000 / (scale.LongQueues.Count + scale.StandingJobs / 100);
        var jobsEach = Math.Max(20_000, 8 * scale.JobsInCycle ?? 0);
        var affordable = Math.Clamp(Math.Min(bySize, budget / jobsEach), 10, UsualGroups);
        return options.Replications ?? (int)Math.Min(budget, affordable);
    }

    /// <summary>Whether the warm-up was too short for one design, or any of its series has drifted since.</summary>
    public bool IsUnsettled(Range series, double standingJobs) =>
        !IsWarmedUp || (Options.WarmUp is null && Pilot.IsCutShortFor(standingJobs)) || Drifts(series);

    protected override void Start()
    {
        if (Options.WarmUp is { } time)
            Advance((replication, _) => replication.RunUntil(time));
        else
            Pilot.Run();
        Discard();
        MeasureInHalves(IsFixed ? JobsLeft : Math.Max(LeastMeasuredJobs * Replications, 2 * Jobs));
    }

    protected override void Grow(double factor)
    {
        if (Drifts(..) && Options.WarmUp is null && JobsLeft > 2 * Jobs)
        {
            Discard();
            MeasureInHalves(2 * Jobs);
        }
        else
        {
            Extend((factor - 1) * (Jobs - _checkpoints[0].Jobs));
        }
    }

    private bool Drifts(Range series)
    {
        if (_checkpoints is not [var start, _, .., var end])
            return false;
        var halfway = _checkpoints[1..^1].MinBy(point => Math.Abs(2 * point.Jobs - start.Jobs - end.Jobs))!;
        var (first, count) = series.GetOffsetAndLength(start.SeriesCount);
        return Enumerable.Range(first, count).Any(one => Checkpoint.Drifts(start, halfway, end, one, FalseDrift / count));
    }

    private void Discard()
    {
        foreach (var replication in _replications)
            replication.DiscardTotals();
        _checkpoints.Clear();
        _checkpoints.Add(Checkpoint.Of(_replications));
    }

    private void MeasureInHalves(double jobs)
    {
        // Cycles are never cut, so a warm-up can overrun a small budget. One is measured all the same.
        Extend(jobs / 2, atLeast: _scale.JobsInCycle is null ? 0 : 1);
        Extend(jobs / 2);
    }

    /// <summary>Runs about that many more jobs in all. A budget is split so that the shares add up to it exactly.</summary>
    private void Extend(double jobs, int atLeast = 0)
    {
        var each = (long)Math.Ceiling(Math.Min(jobs, 1e18) / Replications);
        var budget = (long)Math.Ceiling(Math.Min(Jobs + JobsLeft, 1e18));
        long[] ends = [.. _replications.Select((replication, index) => EndOf(index, replication.Jobs))];

        // The replications take turns, so that an interrupted run finds them about equally long.
        while (_replications.Where((replication, index) => replication.Jobs < ends[index]).Any())
        {
            Advance((replication, index) =>
            {
                if (replication.Jobs < ends[index])
                    replication.RunJobs(Math.Min(ends[index] - replication.Jobs, JobsInATurn));
            });
        }
        _checkpoints.Add(Checkpoint.Of(_replications));

        long EndOf(int index, long done)
        {
            var share = (budget + Replications - 1 - index) / Replications;
            return done + Math.Max(atLeast, Math.Min(each, share - done));
        }
    }

    private void Advance(Action<IReplication, int> step) => ForEachGroup(_replications.Count, index =>
    {
        var before = _replications[index].Jobs;
        step(_replications[index], index);
        return _replications[index].Jobs - before;
    });
}
