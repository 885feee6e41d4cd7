namespace Sojourn.Models;

/// <summary>Serves the lowest rank first, and equal ranks in order of arrival.</summary>
internal sealed class RankedQueue(StationContext context, Func<QueuedJob, double> rank) : JobQueue
{
    private readonly JobHeap _heap = new();

    public double LowestRank => _heap[0].Key;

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
