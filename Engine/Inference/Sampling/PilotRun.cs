namespace Sojourn.Engine;

/// <summary>
/// The automatic warm-up. It doubles until MSER would cut at most its first quarter, and then all of it is discarded.
/// That leaves a wide margin, and the cut does not depend on the data that are kept.
/// </summary>
internal sealed class PilotRun(Sampler sampler, SystemScale scale, IReadOnlyList<IReplication> replications)
{
    private const int Batches = 32;

    // A cycle of the schedules with more jobs than this is taken as the whole warm-up. The test for drift checks that.
    private const int LongCycle = 5000;

    private List<Checkpoint> _points = [Checkpoint.Of(replications)];

    /// <summary>Whether the budget is too small for half of the least warm-up of a system with that many jobs.</summary>
    public bool IsCutShortFor(double standingJobs) => Allowance < LeastJobsEach(standingJobs) / 2;

    // Each replication's share of a quarter of the budget.
    private double Allowance => (sampler.Jobs + sampler.JobsLeft) / 4 / replications.Count;

    private double JobsEach => (double)_points[^1].Jobs / replications.Count;

    /// <summary>The sum of some series against time, averaged over the replications.</summary>
    public IEnumerable<(double Time, double Level)> Curve(Range series) => Means().Select((means, batch) =>
        (_points.GetRange(batch, 2).Average(point => point.MeanDuration(series.Start.Value)), means[series].Sum()));

    /// <summary>
    /// Told how often it has said so before, says whether something that the series cannot show, such as the jobs' ages,
    /// is still settling.
    /// </summary>
    public Func<int, bool> IsStillSettling { get; set; } = _ => false;

    public void Run()
    {
        var extensions = 0;
        var overload = new OverloadDetector(scale.LongQueues);
        var (batch, cycle) = (Math.Max(1, (long)(Math.Min(LeastJobsEach(scale.StandingJobs), Allowance) / Batches)), 0.0);
        if (scale.JobsInCycle is not null)
        {
            // A batch runs on to the end of a cycle, so one much smaller than that would not grow when doubled.
            RunBatches(1, batch);
            (batch, cycle) = (Math.Max(batch, (long)(JobsEach / 2)), JobsEach);
            if (cycle > LongCycle)
            {
                while (2 * JobsEach <= Allowance && IsStillSettling(extensions++))
                    RunBatches(1, (long)JobsEach);
                return;
            }
        }

        for (; ; batch *= 2)
        {
            var affordable = (Allowance - JobsEach) / Math.Max(batch, cycle);
            RunBatches((int)Math.Clamp(affordable, 0, Batches + 1 - _points.Count), batch);
            if (_points.Count <= Batches || (Mser.Truncation(Means()) <= Batches / 4 && !IsStillSettling(extensions++)))
                return;
            if (!sampler.IsFixed && overload.Growing(_points[^1]) is { } series)
                throw replications[0].Overload(series);
            _points = [.. _points.Where((_, index) => index % 2 == 0)];
        }
    }

    // A replication runs all its batches in one turn, while its stations are in the processor's cache.
    private void RunBatches(int count, long jobs)
    {
        var ends = new (long Jobs, SeriesTotals[] Series)[replications.Count][];
        sampler.ForEachGroup(replications.Count, index =>
        {
            var (replication, before) = (replications[index], replications[index].Jobs);
            ends[index] = new (long, SeriesTotals[])[count];
            for (var batch = 0; batch < count; batch++)
            {
                replication.RunJobs(jobs);
                ends[index][batch] = (replication.Jobs, replication.ReadSeries());
            }
            return replication.Jobs - before;
        });
        _points.AddRange(Enumerable.Range(0, count).Select(batch =>
            new Checkpoint(ends.Sum(own => own[batch].Jobs), Array.ConvertAll(ends, own => own[batch].Series))));
    }

    private List<double[]> Means() => [.. _points.Skip(1).Select((point, index) => point.MeansSince(_points[index]))];

    // Enough to replace the jobs in service eight times over.
    private static double LeastJobsEach(double standingJobs) => Math.Max(10 * Batches, 8 * standingJobs);
}
