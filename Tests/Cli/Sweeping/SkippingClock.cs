namespace Sojourn.Cli.Tests;

/// <summary>A clock that jumps to the end of each pause, so that minutes of waiting take no time.</summary>
internal sealed class SkippingClock : TimeProvider
{
    /// <summary>The second at which each pause ended.</summary>
    public List<double> Wakings { get; } = [];

    /// <summary>What happens meanwhile; it is told the second at which the pause ends.</summary>
    public Action<double> DuringPause { get; init; }

    public override long TimestampFrequency => 1000;

    public override long GetTimestamp() => (long)(1000 * Wakings.LastOrDefault());

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        Wakings.Add(Wakings.LastOrDefault() + dueTime.TotalSeconds);
        Assert.True(Wakings.Count < 1000, "The waiting never ends.");
        DuringPause?.Invoke(Wakings[^1]);
        return System.CreateTimer(callback, state, TimeSpan.Zero, period);
    }
}
