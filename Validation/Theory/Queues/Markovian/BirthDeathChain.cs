namespace Sojourn.Validation;

/// <summary>The number present at a queue, as a Markov chain that moves by one at a time.</summary>
/// <param name="queue">The queue.</param>
/// <param name="busyness">Multiplies the arrival rate, for one period of a schedule.</param>
internal sealed class BirthDeathChain(Queue queue, double busyness = 1)
{
    private readonly double[] _join = [.. queue.Station.Join];
    private readonly double[] _speed = [.. queue.Station.Speed];
    private readonly int _shut = Array.IndexOf([.. queue.Station.Join], 0.0);
    private readonly double _rateAtUnitSpeed = queue.ServiceRate / queue.Station.Speed[0];
    private readonly double _servers = queue.Station.IsDelay ? double.PositiveInfinity : queue.Servers;

    /// <summary>The most that places and sources allow. It may be infinite.</summary>
    public double Room { get; } =
        Math.Min(queue.Station.Capacity, queue.Sources ?? Station.Unlimited) is < Station.Unlimited and var most
            ? most
            : double.PositiveInfinity;

    /// <summary>θ: the rate at which each waiting job abandons.</summary>
    public double Reneging { get; } = queue.Has(Feature.Patience) ? 1 / queue.Station.Patience!.Mean : 0;

    /// <summary>From here on the lists of speeds and joining probabilities have run out.</summary>
    public int Regular => Math.Max(_join.Length, _speed.Length) - 1;

    /// <summary>The most that can be present, from empty. It may be infinite.</summary>
    public double Top => _shut < 0 ? Room : Math.Min(Room, _shut);

    /// <summary>From here on the rates never change; infinite if there is no such state.</summary>
    public double Flat => double.IsFinite(Top) || Reneging > 0 ? double.PositiveInfinity : Math.Max(_servers, Regular);

    /// <summary>Whether there is a steady state.</summary>
    public bool IsStable => double.IsInfinity(Flat) || Slack > 1e-14;

    private double Slack => queue.SlackWith(_speed[^1], _join[^1] * busyness);

    /// <summary>The rate of arrivals, lost ones included, with n present.</summary>
    public double Offered(double n) => busyness * queue.Rate * (queue.Sources is { } sources ? Math.Max(0, sources - n) : 1);

    public double Joins(double n) => n < Room ? _join[(int)Math.Min(n, _join.Length - 1)] : 0;

    public double Up(double n) => Offered(n) * Joins(n);

    public double Busy(double n) => Math.Min(n, _servers);

    public double Completions(double n) => Busy(n) * _speed[(int)Math.Clamp(n - 1, 0, _speed.Length - 1)] * _rateAtUnitSpeed;

    public double Down(double n) => Completions(n) + (n - Busy(n)) * Reneging;

    /// <summary>The highest rate down from any state up to n.</summary>
    public double FastestDown(double n) => Enumerable.Range(1, Regular + 1).Select(k => Math.Min(k, n)).Append(n).Max(Down);

    /// <summary>
    /// Solves p(n)·up(n) = p(n+1)·down(n+1) outward from the likeliest state, as far as a double can tell the result from
    /// zero. So the cost is the width of the law, not the number of servers or places.
    /// </summary>
    public CountDistribution SteadyState()
    {
        var top = Math.Min(Top, Flat);
        var isGeometric = top < Top;
        var mode = ModeOfRegularPart(top);
        var weights = new List<Wide> { 1 };
        for (var n = mode; n > 0 && (Regular > 0 || IsVisible(weights[^1])); n--)
            Extend(weights, Down(n), Up(n - 1));
        var first = mode - weights.Count + 1;
        weights.Reverse();
        for (var n = mode; n < top && IsVisible(weights[^1]); n++)
            Extend(weights, Up(n), Down(n + 1));

        return isGeometric && first + weights.Count > top
            ? CountDistribution.From((long)first, weights, Up(top) / Down(top + 1), Slack)
            : CountDistribution.From((long)first, weights);
    }

    private static bool IsVisible(Wide weight) => (double)weight > 0;

    private static void Extend(List<Wide> weights, double above, double below)
    {
        PastLimitException.ThrowIfOver(weights.Count, CountDistribution.MostStates, "states");
        weights.Add(weights[^1] * above / below);
    }

    /// <summary>Past the lists, up(n) / down(n+1) never rises, so the law has one peak there.</summary>
    private double ModeOfRegularPart(double top)
    {
        double below = Math.Min(Regular, top), above = Math.Min(top, 1e15);
        while (below < above)
        {
            var middle = Math.Floor((below + above) / 2);
            if (Up(middle) > Down(middle + 1))
                below = middle + 1;
            else
                above = middle;
        }

        return below;
    }
}
