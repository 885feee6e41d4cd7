namespace Sojourn.Models;

/// <summary>Each server takes a batch of jobs. Only the first is on the clock, and the others finish with it.</summary>
internal sealed class BulkCentre(StationContext context, JobQueue queue, BulkService bulk) : QueueingCentre(context, queue)
{
    private readonly Dictionary<int, Batch> _batchOf = [];
    private readonly Stack<Batch> _spare = [];

    // Batches in service that have room, oldest first.
    private readonly List<Batch> _open = [];

    public override void Finish(int job)
    {
        var batch = _batchOf[job];
        _open.Remove(batch);

        // The batch is recycled when its last job leaves, and may be refilled at once, so read its count only once.
        for (int index = 0, count = batch.Jobs.Count; index < count; index++)
            base.Finish(batch.Jobs[index]);
    }

    public override void EndService(int job, List<int> finished)
    {
        var batch = _batchOf[job];
        _open.Remove(batch);
        foreach (var each in batch.Jobs)
            base.EndService(each, finished);
    }

    /// <summary>A job whose batch has begun stays with it to the end.</summary>
    public override void Withdraw(int job)
    {
        if (!_batchOf.ContainsKey(job))
            base.Withdraw(job);
    }

    protected override void Dispatch()
    {
        // Jobs that arrive at the very instant of a start are not late, so a group that comes together stays so.
        while (bulk.Mode != BulkMode.Join && _open.Count > 0 && _open[0].Started < Simulation.Now)
            _open.RemoveAt(0);
        while (Queue.Count > 0 && (_open.Count > 0 || TryOpenBatch()))
        {
            var (batch, job) = (_open[0], Queue.Take());
            if (batch.Jobs.Count == 0)
                Serve(job);
            else
                Start(job);
            _batchOf[job] = batch;
            batch.Jobs.Add(job);
            if (++batch.Present == bulk.Size)
                _open.RemoveAt(0);
        }
    }

    protected override void FreeServerOf(int job)
    {
        _batchOf.Remove(job, out var batch);
        if (--batch!.Present > 0)
            return;
        batch.Jobs.Clear();
        _spare.Push(batch);
        Taken--;
    }

    private bool TryOpenBatch()
    {
        if (Taken >= OnShift || (bulk.Mode == BulkMode.Full && Queue.Count < bulk.Size))
            return false;
        var batch = _spare.TryPop(out var spare) ? spare : new Batch();
        batch.Started = Simulation.Now;
        _open.Add(batch);
        Taken++;
        return true;
    }

    private sealed class Batch
    {
        public List<int> Jobs { get; } = [];

        public int Present { get; set; }

        public double Started { get; set; }
    }
}
