using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// A clock and its pending events. Events run in order of time, and those of one instant in the order they were
/// scheduled. A simulation belongs to one thread at a time; run replications to use more.
/// </summary>
public sealed partial class Simulation
{
    internal const long MostEventsAtOneInstant = 10_000_000;

    private const long CheckEvery = 1 << 16;

    private readonly EventSet _events = new();
    private readonly Func<PendingEvent, bool> _isLive;
    private readonly Dictionary<string, RandomStream> _streams = [];
    private Alarm[] _alarms = new Alarm[8];
    private int _alarmCount;
    private int _cancelled;
    private double _horizon;
    private (double Time, long Events) _lastMoved;

    /// <summary>Makes a simulation whose random streams are fixed by the seed and the replication's index.</summary>
    public Simulation(long seed = 1, long replication = 0)
    {
        Seed = seed;
        Replication = replication;
        _isLive = entry => _alarms[entry.Alarm].Stamp == entry.Stamp;
    }

    /// <summary>The simulated time, which starts at 0 and never falls.</summary>
    public double Now { get; private set; }

    /// <summary>How many events have run.</summary>
    public long Events { get; private set; }

    /// <summary>The seed of all random streams.</summary>
    public long Seed { get; }

    /// <summary>The replication's index. Replications of one seed are independent.</summary>
    public long Replication { get; }

    /// <summary>Checked every so often while events run.</summary>
    internal CancellationToken Cancellation { get; set; }

    internal int PendingEvents => _events.Count - _cancelled;

    /// <summary>Entries in the event set, cancelled ones included.</summary>
    internal int StoredEvents => _events.Count;

    /// <summary>
    /// The random stream of that name. Streams are independent, so adding one leaves the others' draws as they were.
    /// </summary>
    public RandomStream Stream(string name)
    {
        if (!_streams.TryGetValue(name, out var stream))
            _streams[name] = stream = new RandomStream(Seed, Replication, name);
        return stream;
    }

    /// <summary>Ends the current run after the current event. A later run carries on from there.</summary>
    public void Pause() => _horizon = double.NegativeInfinity;

    /// <summary>
    /// Runs the events up to and including <paramref name="until"/>, and moves the clock there if it is finite.
    /// False if <see cref="Pause"/> ended the run first.
    /// </summary>
    internal bool Advance(double until)
    {
        _horizon = until;
        var events = _events;
        while (events.TryTake(_horizon, out var entry))
            Dispatch(entry);
        if (_horizon != until)
            return false;
        if (until < double.PositiveInfinity)
            Now = until;
        return true;
    }

    /// <summary>Runs the next event; false if there is none.</summary>
    internal bool AdvanceOne()
    {
        Pause();
        while (_events.TryTake(double.PositiveInfinity, out var entry))
        {
            if (Dispatch(entry))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Begins an alarm's next event at once, if that would be the next to run anyway. It spares the event a trip
    /// through the event set, and changes no order. Call it last in the alarm's present event.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryGoStraightTo(double time, Alarm alarm)
    {
        if (!(_events.IsAllAfter(time) && time <= _horizon))
            return false;
        Now = time;
        CountEvent(alarm);
        return true;
    }

    /// <summary>
    /// Takes the next alarm that is due by <paramref name="until"/>, for a caller that gives such events an order of its
    /// own. The clock stays where it is, but no alarm may be set for before that time afterwards.
    /// </summary>
    internal bool TryTake(double until, [NotNullWhen(true)] out Alarm? alarm)
    {
        while (_events.TryTake(until, out var entry))
        {
            alarm = _alarms[entry.Alarm];
            if (alarm.Stamp == entry.Stamp)
            {
                alarm.Stamp++;
                return true;
            }

            _cancelled--;
        }

        alarm = null;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CountEvent(Alarm alarm)
    {
        if ((++Events & (CheckEvery - 1)) == 0)
            CheckProgress(alarm);
    }

    internal int Register(Alarm alarm)
    {
        if (_alarmCount == _alarms.Length)
            Array.Resize(ref _alarms, 2 * _alarmCount);
        _alarms[_alarmCount] = alarm;
        return _alarmCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Schedule(double time, int alarm, int stamp) => _events.Add(time, alarm, stamp);

    internal void Unschedule(double time, int alarm)
    {
        if (_events.TryRemove(time, alarm, _alarms[alarm].Stamp - 1))
            return;

        // Lazy deletion: stale entries are purged only when they are half of all, so the amortized cost is constant.
        if (++_cancelled > 1024 && 2 * _cancelled > _events.Count)
        {
            _events.Retain(_isLive);
            _cancelled = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Dispatch(PendingEvent entry)
    {
        var alarm = _alarms[entry.Alarm];
        if (alarm.Stamp != entry.Stamp)
        {
            _cancelled--;
            return false;
        }

        alarm.Stamp++;
        Now = entry.Time;
        alarm.Ring();
        CountEvent(alarm);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckProgress(Alarm last)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Now != _lastMoved.Time)
        {
            _lastMoved = (Now, Events);
        }
        else if (Events - _lastMoved.Events > MostEventsAtOneInstant)
        {
            throw new SimulationException(
                Invariant($"The clock is stuck at time {Now}: over {MostEventsAtOneInstant:N0} events ran at that ")
                + $"instant, the last for {last}. Give that loop a delay above 0.");
        }
    }
}
