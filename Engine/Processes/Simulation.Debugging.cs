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
public readonly record struct TraceEntry
{
    internal TraceEntry(double time, string process, string what) => (Time, Process, What) = (time, process, what);

    /// <summary>The simulated time.</summary>
    public double Time { get; }

    /// <summary>The process's name.</summary>
    public string Process { get; }

    /// <summary>What it does, in words meant for people.</summary>
    public string What { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Time,10:0.######}  {Process} {What}");
}

/// <summary>A process that cannot go on until another acts.</summary>
public readonly record struct BlockedProcess
{
    internal BlockedProcess(string name, string waitsFor) => (Name, WaitsFor) = (name, waitsFor);

    /// <summary>The process's name.</summary>
    public string Name { get; }

    /// <summary>What it waits for, in words meant for people.</summary>
    public string WaitsFor { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name} waits for {WaitsFor}";
}
