namespace Sojourn.Engine;

/// <summary>What a <see cref="Container"/> and a <see cref="Store{T}"/> share: processes put in and get out.</summary>
public abstract class Stock
{
    private readonly double _capacity;

    private protected Stock(Simulation simulation, double capacity, double level, string name)
    {
        (Simulation, _capacity, Name) = (simulation, capacity, name);
        Contents = new Gauge(simulation, level);
        (PutQueue, GetQueue) = (new(simulation), new(simulation));
        (Puts, Gets) = (new ObjectPool(simulation, this), new ObjectPool(simulation, this));
    }

    /// <summary>Its name in traces and errors.</summary>
    public string Name { get; }

    /// <summary>How much it held, over time.</summary>
    public Gauge Contents { get; }

    /// <summary>Its mean contents as a share of its capacity; 0 if that has no limit.</summary>
    public double Utilization => Contents.Mean / _capacity;

    /// <summary>The puts that wait for room.</summary>
    public WaitingLine PutQueue { get; }

    /// <summary>The gets that wait for contents.</summary>
    public WaitingLine GetQueue { get; }

    private protected Simulation Simulation { get; }

    private protected ObjectPool Puts { get; }

    private protected ObjectPool Gets { get; }
}
