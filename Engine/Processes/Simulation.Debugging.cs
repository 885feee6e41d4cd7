using static System.FormattableString;

namespace Sojourn.Engine;

public sealed partial class Simulation
{
    /// <summary>If set, hears whenever a process runs, waits, is interrupted or ends. It changes no result.</summary>
    public Action<TraceEntry>? Trace { get; set; }

    /// <summary>The processes that wait for something other than the clock, oldest first.</summary>
    public IReadOnlyList<BlockedProcess> Blocked() =>
    [
        .. from process in _alarms.OfType<Coroutine>()
           where process.IsBlocked
           orderby process.Number
           select new BlockedProcess(process.ToString(), process.WaitsFor),
    ];
}

/// <summary>One line of a <see cref="Simulation.Trace"/>.</summary>
/// <param name="Time">The simulated time.</param>
/// <param name="Process">The process's name.</param>
/// <param name="What">What it does, in words meant for people.</param>
public readonly record struct TraceEntry(double Time, string Process, string What)
{
    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Time,10:0.######}  {Process} {What}");
}

/// <summary>A process that cannot go on until another acts.</summary>
/// <param name="Name">The process's name.</param>
/// <param name="WaitsFor">What it waits for, in words meant for people.</param>
public readonly record struct BlockedProcess(string Name, string WaitsFor)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Name} waits for {WaitsFor}";
}
