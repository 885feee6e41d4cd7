namespace Sojourn.Models;

/// <summary>Serves the lowest rank first, and equal ranks in order of arrival.</summary>
internal sealed class RankedQueue(StationContext context, Func<QueuedJob, double> rank) : JobQueue
{
    private readonly JobHeap _heap = new();

    // Ranks that are amounts of work carry the clock's rounding, at the speed that turns time into work.
    private readonly double _slackPerTime =
        context.Instant is not null && context.Features.HasAny(Feature.ShortestJob | Feature.ShortestRemaining)
            ? Ties.Rounding * context.Station.Speed.Max()
            : 0;

    public double LowestRank => _heap[0].Key;

    /// <summary>Ranks that differ by no more than this are equal.</summary>
    public double Slack => _slackPerTime * context.Simulation.Now;

    public double RankOf(int job, double remaining)
    {
        ref var state = ref context.Jobs[job];
        var jobClass = context.Classes[state.Class];
        var value = rank(new QueuedJob(jobClass.Name, jobClass.Priority, state.Order, state.Arrived, state.Work, remaining));
        return double.IsNaN(value)
            ? throw new ModelException(
                $"Discipline \"{context.Station.Discipline}\" gave a job the rank NaN. Return a number.")
            : value;
    }

    public override void Add(int job)
    {
        ref var state = ref context.Jobs[job];
        _heap.Slack = Slack;
        _heap.Add(RankOf(job, double.IsNaN(state.Started) ? state.Work : state.Remaining), state.Order, job);
        Count++;
    }

    public override int Take()
    {
        Count--;
        return _heap.RemoveAt(0).Job;
    }

    public override void Remove(int job)
    {
        Count--;
        _heap.RemoveAt(_heap.IndexOf(job));
    }
}
