namespace Sojourn.Engine;

/// <summary>Something that happens once. Those who wait for it afterwards go on at once.</summary>
/// <param name="simulation">The simulation that it belongs to.</param>
/// <param name="name">For traces and errors.</param>
public sealed class SimEvent(Simulation simulation, string name = "event")
{
    private readonly Broadcast<Nothing> _broadcast = new(simulation, name);

    /// <summary>Whether it has happened.</summary>
    public bool IsTriggered => _broadcast.Kept.Completed;

    /// <summary>Makes it happen, and wakes all who wait, in the order they came.</summary>
    public void Trigger() => _broadcast.Trigger(default);

    /// <summary>Waits until it has happened.</summary>
    public Wait Wait() => _broadcast.Wait().IgnoreValue();
}

/// <summary>A <see cref="SimEvent"/> that carries a value, such as a reply.</summary>
/// <param name="simulation">The simulation that it belongs to.</param>
/// <param name="name">For traces and errors.</param>
public sealed class SimEvent<T>(Simulation simulation, string name = "event")
{
    private readonly Broadcast<T> _broadcast = new(simulation, name);

    /// <inheritdoc cref="SimEvent.IsTriggered"/>
    public bool IsTriggered => _broadcast.Kept.Completed;

    /// <inheritdoc cref="SimEvent.Trigger"/>
    public void Trigger(T value) => _broadcast.Trigger(value);

    /// <summary>Waits until it has happened, and gives its value.</summary>
    public Wait<T> Wait() => _broadcast.Wait();
}
