namespace Sojourn.Models;

/// <summary>
/// Chooses among stations. An instance is shared between replications and threads, so it keeps no state: what it
/// needs is in the <see cref="RoutingChoice"/>.
/// </summary>
/// <param name="name">The name in model files and messages.</param>
public abstract class RoutingPolicy(string name)
{
    /// <summary>The station with the fewest jobs present; chance breaks a tie.</summary>
    public static RoutingPolicy ShortestQueue { get; } = new ShortestQueue();

    /// <summary>Each station in turn.</summary>
    public static RoutingPolicy RoundRobin { get; } = new RoundRobin();

    /// <summary>The name in model files and messages.</summary>
    public string Name => name;

    internal static IReadOnlyList<RoutingPolicy> BuiltIn { get; } = [ShortestQueue, RoundRobin];

    internal virtual Feature Feature => Feature.StateRouting;

    /// <summary>The index of the station to go to, from 0 to <see cref="RoutingChoice.Count"/> − 1.</summary>
    public abstract int Choose(RoutingChoice choice);

    /// <inheritdoc/>
    public override string ToString() => name;
}
