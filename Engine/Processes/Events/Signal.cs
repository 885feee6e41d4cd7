namespace Sojourn.Engine;

/// <summary>Something that happens again and again. It wakes only those who are waiting at the time.</summary>
/// <param name="simulation">The simulation that it belongs to.</param>
/// <param name="name">For traces and errors.</param>
public sealed class Signal(Simulation simulation, string name = "signal")
{
    private readonly Broadcast<Nothing> _broadcast = new(simulation, name);

    /// <summary>How many are waiting.</summary>
    public int Waiting => _broadcast.Listeners;

    /// <summary>Wakes all who wait, in the order they came.</summary>
    public void WakeAll() => _broadcast.Wake(int.MaxValue);

    /// <summary>Wakes the one who has waited longest; false if nobody waits.</summary>
    public bool WakeOne() => _broadcast.Wake(1) == 1;

    /// <summary>Waits to be woken.</summary>
    public Wait Wait() => _broadcast.Wait().IgnoreValue();
}
