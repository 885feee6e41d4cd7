namespace Sojourn.Engine;

/// <summary>
/// Who holds a preemptive resource, and so who loses it first: the worst priority, and among those the latest.
/// </summary>
internal sealed class Holders
{
    // Sorted so that the next victim is last.
    private readonly List<(Claim Claim, ProcessHandle Process, double Since)> _holders = [];

    public void Add(Claim claim)
    {
        var place = _holders.Count;
        while (place > 0 && _holders[place - 1].Claim.Priority > claim.Priority)
            place--;
        _holders.Insert(place, (claim, new ProcessHandle(claim.Process), claim.Simulation.Now));
    }

    public void Remove(Claim claim)
    {
        var place = _holders.Count - 1;
        while (_holders[place].Claim != claim)
            place--;
        _holders.RemoveAt(place);
    }

    /// <summary>Evicts one holder, but only if evicting enough of them would make up the shortfall.</summary>
    public bool TryPreempt(Claim claim, long shortfall)
    {
        for (var i = _holders.Count - 1; shortfall > 0; i--)
        {
            if (!claim.Preempts || i < 0 || _holders[i].Claim.Priority <= claim.Priority)
                return false;
            shortfall -= _holders[i].Claim.Units;
        }

        var (victim, process, since) = _holders[^1];
        claim.Resource.TakeBack(victim);
        if (process.IsAlive)
            process.Interrupt(new Preemption(claim.Resource, new ProcessHandle(claim.Process), since));
        return true;
    }
}
