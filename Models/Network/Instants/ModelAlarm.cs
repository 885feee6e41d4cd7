namespace Sojourn.Models;

/// <summary>
/// An event of a model. Where events can tie it takes its turn in an <see cref="Instant"/>, and elsewhere it is a plain
/// alarm. Use <see cref="Plan"/> and <see cref="CallOff"/>, and not the kernel's own methods.
/// </summary>
internal abstract class ModelAlarm(Simulation simulation, Instant? instant) : Alarm(simulation)
{
    /// <summary>The time it was last planned for, without the clock's rounding.</summary>
    public DoubleDouble Time { get; private set; }

    /// <summary>Names its entry among the events of the present instant; 0 if it has none.</summary>
    public long Ticket { get; set; }

    /// <summary>Whether it is yet to act in the present instant.</summary>
    public bool IsDueNow => Ticket != 0;

    public abstract Turn Turn { get; }

    public void Plan(DoubleDouble time)
    {
        Time = instant?.Snap(time) ?? time;
        if (instant?.TryInclude(this, time.Value) != true)
            SetAt(Math.Max(Simulation.Now, time.Value));
    }

    public void PlanAfter(double delay)
    {
        if (instant is null)
            SetAfter(delay);
        else
            Plan(instant.Now + delay);
    }

    public void CallOff()
    {
        Ticket = 0;
        Cancel();
    }

    public override void Ring()
    {
        if (instant is null)
            Act();
        else
            instant.Run(this);
    }

    public abstract void Act();
}
