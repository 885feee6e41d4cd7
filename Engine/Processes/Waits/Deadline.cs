namespace Sojourn.Engine;

/// <summary>A delay as a part of a combination, where the process's own alarm cannot serve.</summary>
internal sealed class Deadline : Request
{
    private TimeoutAlarm? _alarm;
    private double _delay;

    public override bool Blocks => _alarm is not { IsSet: true };

    public static Wait After(Simulation simulation, double delay)
    {
        var deadline = simulation.Rent<Deadline>();
        deadline._delay = delay;
        return new Wait(deadline);
    }

    public static string Describe(double due) => double.IsFinite(due) ? Invariant($"time {due:0.######}") : "ever";

    public override string ToString() => Describe(_alarm is { IsSet: true } ? _alarm.Due : double.PositiveInfinity);

    protected override void Ask()
    {
        if (double.IsFinite(Simulation.Now + _delay))
            (_alarm ??= new TimeoutAlarm(this)).SetAfter(_delay);
    }

    protected override void Leave() => _alarm?.Cancel();

    private sealed class TimeoutAlarm(Deadline deadline) : Alarm(deadline.Simulation)
    {
        public override void Ring() => Simulation.CompleteAndResume(deadline);

        public override string ToString() => $"a timeout of {deadline.Process}";
    }
}
