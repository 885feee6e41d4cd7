namespace Sojourn.Models;

/// <summary>Rings at the start of each period, to close the last one's totals and change the shifts.</summary>
internal sealed class ScheduleClock : ModelAlarm
{
    private readonly IReadOnlyList<Centre> _centres;
    private readonly Instant? _instant;
    private readonly double[] _starts;
    private readonly double _cycle;
    private long _cycles;
    private long _periodsAlone;

    public ScheduleClock(
        Simulation simulation, IReadOnlyList<Period> periods, IReadOnlyList<Centre> centres, Instant? instant = null)
        : base(simulation, instant)
    {
        _instant = instant;
        (_centres, _starts, _cycle) = (centres, [.. periods.Select(period => period.From)], periods[^1].To);
        Begin();
    }

    public int Current { get; private set; }

    /// <summary>Whether a whole cycle has passed with no other event pending, in which case none will ever come.</summary>
    public bool IsAlone => _periodsAlone > _starts.Length;

    /// <summary>Whether to pause the run once it <see cref="IsAlone"/>, as a run with no horizon needs.</summary>
    public bool PausesWhenAlone { get; set; }

    public override Turn Turn => new(Step.Schedule);

    private double End => Current + 1 < _starts.Length ? _starts[Current + 1] : _cycle;

    /// <summary>A time that only rounding puts before the start of a period is in that period.</summary>
    public int PeriodAt(double time) =>
        Array.BinarySearch(_starts, time * (1 + Ties.Rounding) % _cycle) is var index && index >= 0 ? index : ~index - 1;

    public override void Act()
    {
        for (var index = 0; index < _centres.Count; index++)
            _centres[index].Meter.Advance();
        Current = (Current + 1) % _starts.Length;
        _cycles += Current == 0 ? 1 : 0;
        Begin();
        _periodsAlone = Simulation.PendingEvents > 1 || _instant is { HasMoreEvents: true } ? 0 : _periodsAlone + 1;
        if (PausesWhenAlone && IsAlone)
            Simulation.Pause();
    }

    public override string ToString() => "the timetable";

    private void Begin()
    {
        Plan(new(_cycles * _cycle + End));
        for (var index = 0; index < _centres.Count; index++)
        {
            // The middle of the period is safe from rounding at its ends.
            if (_centres[index] is ClockedCentre { Context.Station.Shifts: { } shifts } centre)
                centre.ChangeShift((int)shifts.ValueAt((_starts[Current] + End) / 2));
        }
    }
}
