namespace Sojourn.Models;

/// <summary>
/// The automatic warm-up. It doubles until MSER would cut at most its first quarter, and then all of it is discarded.
/// That leaves a wide margin, and the cut does not depend on the data that are kept.
/// </summary>
internal sealed class Pilot(Sampler sampler, Blueprint blueprint, Network[] networks)
{
    private const int Batches = 32;

    // A cycle of the schedules with more jobs than this is warm-up enough. The test for drift stands behind that.
    private const int LongCycle = 5000;

    private List<Checkpoint> _points = [Checkpoint.Of(networks)];

    /// <summary>Whether the budget is too small to give it even half of its least length.</summary>
    public bool IsStarved => Allowance < LeastJobsEach / 2;

    /// <summary>The mean number present in the network against time.</summary>
    public IReadOnlyList<(double Time, double Present)> Curve =>
        [.. Means().Select((means, index) => ((_points[index].MeanTime + _points[index + 1].MeanTime) / 2, means.Sum()))];

    // Enough to replace the jobs in service eight times over.
    private double LeastJobsEach => Math.Max(10 * Batches, 8 * blueprint.StandingJobs);

    // Each replication's share of a quarter of the budget.
    private double Allowance => (sampler.Jobs + sampler.JobsLeft) / 4 / networks.Length;

    private double JobsEach => (double)_points[^1].Jobs / networks.Length;

    public void Run()
    {
        var runaway = new Runaway(blueprint, networks);
        var (batch, cycle) = (Math.Max(1, (long)(Math.Min(LeastJobsEach, Allowance) / Batches)), 0.0);
        if (blueprint.Periods.Count > 0)
        {
            // A batch runs on to the end of a cycle, so one much smaller than that would not grow when doubled.
            RunBatches(1, batch);
            (batch, cycle) = (Math.Max(batch, (long)(JobsEach / 2)), JobsEach);
            if (cycle > LongCycle)
                return;
        }

        for (; ; batch *= 2)
        {
            var affordable = (Allowance - JobsEach) / Math.Max(batch, cycle);
            RunBatches((int)Math.Clamp(affordable, 0, Batches + 1 - _points.Count), batch);
            if (_points.Count <= Batches || Mser.Truncation(Means()) <= Batches / 4)
                return;
            if (!sampler.IsFixed)
                runaway.ThrowIfGrowing();
            _points = [.. _points.Where((_, index) => index % 2 == 0)];
        }
    }

    // A replication runs all its batches in one turn, while its stations are in the processor's cache.
    private void RunBatches(int count, long jobs)
    {
        Checkpoint.Mark[][] marks = [.. Enumerable.Range(0, count).Select(_ => new Checkpoint.Mark[networks.Length])];
        sampler.ForEachLane(networks.Length, lane =>
        {
            var before = networks[lane].Boundary.Arrivals;
            foreach (var point in marks)
            {
                networks[lane].RunArrivals(jobs);
                networks[lane].FinishCycle();
                point[lane] = Checkpoint.Mark.Of(networks[lane]);
            }

            return networks[lane].Boundary.Arrivals - before;
        });
        _points.AddRange(marks.Select(point => new Checkpoint(point)));
    }

    private List<double[]> Means() => [.. _points.Skip(1).Select((point, index) => point.MeansSince(_points[index]))];
}
