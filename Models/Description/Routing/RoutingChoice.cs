namespace Sojourn.Models;

/// <summary>What a <see cref="RoutingPolicy"/> may look at when it routes one job.</summary>
public sealed class RoutingChoice
{
    private readonly Func<int, int> _present;

    internal RoutingChoice(int count, Func<int, int> present, RandomStream random) =>
        (Count, _present, Random) = (count, present, random);

    /// <summary>How many stations there are to choose from.</summary>
    public int Count { get; }

    /// <summary>How many jobs have taken this route before.</summary>
    public long Turn { get; internal set; }

    /// <summary>The route's own random stream.</summary>
    public RandomStream Random { get; }

    /// <summary>The number of jobs at a station, by its index in the route.</summary>
    public int Present(int index) => _present(index);
}
