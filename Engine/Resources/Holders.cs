namespace Sojourn.Engine;

/// <summary>
/// Who holds a preemptive resource, and so who loses it first: the worst priority, and among those the latest.
/// </summary>
internal sealed class Holders
{
    // Sorted so that the next victim is last.
    private readonly List<(ResourceRequest Request, ProcessHandle Process, double Since)> _holders = [];

    public void Add(ResourceRequest request)
    {
        var place = _holders.Count;
        while (place > 0 && _holders[place - 1].Request.Priority > request.Priority)
            place--;
        _holders.Insert(place, (request, new ProcessHandle(request.Process), request.Simulation.Now));
    }

    public void Remove(ResourceRequest request)
    {
        var place = _holders.Count - 1;
        while (_holders[place].Request != request)
            place--;
        _holders.RemoveAt(place);
    }

    /// <summary>Evicts one holder, but only if evicting enough of them would make up the shortfall.</summary>
    public bool TryPreempt(ResourceRequest request, long shortfall)
    {
        for (var i = _holders.Count - 1; shortfall > 0; i--)
        {
            if (!request.Preempts || i < 0 || _holders[i].Request.Priority <= request.Priority)
                return false;
            shortfall -= _holders[i].Request.Units;
        }

        var (victim, process, since) = _holders[^1];
        request.Resource.TakeBack(victim);
        if (process.IsAlive)
            process.Interrupt(new Preemption(request.Resource, new ProcessHandle(request.Process), since));
        return true;
    }
}
