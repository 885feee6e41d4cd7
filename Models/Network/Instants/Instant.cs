namespace Sojourn.Models;

/// <summary>
/// Runs all the events whose times differ only by rounding, at one reading of the clock and each in its
/// <see cref="Turn"/>. Only a model whose events can tie has one, and all its alarms are <see cref="ModelAlarm"/>s.
/// </summary>
internal sealed class Instant(Simulation simulation, double tick)
{
    private readonly PriorityQueue<(ModelAlarm Alarm, long Ticket), Turn> _due = new();
    private long _tickets;
    private long _eventsBefore;

    public Handover Handover { get; } = new();

    /// <summary>The present time, without the clock's rounding.</summary>
    public DoubleDouble Now { get; private set; }

    /// <summary>The latest time that belongs to the instant; −∞ between instants.</summary>
    public double End { get; private set; } = double.NegativeInfinity;

    public bool HasMoreEvents => _due.Count > 0;

    /// <summary>Runs the instant that an alarm begins.</summary>
    public void Run(ModelAlarm first)
    {
        Open(first.Time);
        if (HasMoreEvents)
        {
            Include(first);
            first = TakeNext(Step.BriefServiceEnd)!;
        }

        // The kernel counts this event.
        first.Act();
        RunToEnd();
    }

    /// <summary>Runs the events that only rounding has put after the clock's present time, as at a horizon.</summary>
    public void RunRest()
    {
        Open(Snap(new(simulation.Now)));
        RunToEnd();
    }

    /// <summary>
    /// Moves a time onto the model's lattice, if only rounding keeps it off. Preemption takes differences of times, by
    /// which rounding errors would otherwise double and double again.
    /// </summary>
    public DoubleDouble Snap(DoubleDouble time)
    {
        var rounding = time.Value * Ties.Rounding;
        if (tick <= rounding)
            return time;
        var nearest = DoubleDouble.Product(Math.Round(time.Value / tick), tick);
        return Math.Abs(nearest.Value - time.Value) <= rounding ? nearest : time;
    }

    /// <summary>Takes an alarm that has just been planned, if its time is in the instant that is running.</summary>
    public bool TryInclude(ModelAlarm alarm, double time)
    {
        if (time > End)
            return false;
        Include(alarm);
        return true;
    }

    /// <summary>
    /// Ends the services that are due, and moves their jobs on. It comes before each arrival, so a service that takes no
    /// time is over before the next job asks for its place.
    /// </summary>
    public void FinishServices()
    {
        do
        {
            while (TryAct(Step.ServiceEnd))
            {
            }
        }
        while (Handover.TryRelease() || Handover.TryDeliver());
    }

    // The end moves on with each event found, so that it never falls between two that belong together.
    private void Open(DoubleDouble time)
    {
        (Now, End, _eventsBefore) = (time, simulation.Now * (1 + Ties.Rounding), simulation.Events);
        while (simulation.TryTake(End, out var alarm))
        {
            End = Math.Max(End, alarm.Due * (1 + Ties.Rounding));
            Include((ModelAlarm)alarm);
        }
    }

    private void Include(ModelAlarm alarm) => _due.Enqueue((alarm, alarm.Ticket = ++_tickets), alarm.Turn);

    private void RunToEnd()
    {
        do
            FinishServices();
        while (TryAct(Step.BriefServiceEnd));
        End = double.NegativeInfinity;
        Handover.ThrowIfDeadlocked();
    }

    private bool TryAct(Step latest)
    {
        if (TakeNext(latest) is not { } alarm)
            return false;
        if (simulation.Events - _eventsBefore >= Simulation.MostEventsAtOneInstant)
        {
            throw new ModelException(
                Invariant($"The clock is stuck at time {simulation.Now:G6}: {Simulation.MostEventsAtOneInstant:N0} events ")
                + $"ran at that instant, the last for {alarm}. If jobs can go round in no time, give that loop some.");
        }

        alarm.Act();
        simulation.CountEvent(alarm);
        return true;
    }

    private ModelAlarm? TakeNext(Step latest)
    {
        while (_due.TryPeek(out var entry, out var turn) && turn.Step <= latest)
        {
            _due.Dequeue();
            if (entry.Alarm.Ticket != entry.Ticket)
                continue;
            entry.Alarm.Ticket = 0;
            return entry.Alarm;
        }

        return null;
    }
}
