namespace Sojourn.Validation;

/// <summary>
/// The number present at a queue, as a birth–death chain. The factor scales the arrival rate for one period.
/// </summary>
internal sealed class BirthDeathChain(SingleQueue queue, double rateFactor = 1)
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

    /// <summary>The last state that the lists of speeds and joining probabilities give; later ones repeat it.</summary>
    public int LastListed => Math.Max(_join.Length, _speed.Length) - 1;

    /// <summary>The most that can be present, from empty. It may be infinite.</summary>
    public double MaxState => _shut < 0 ? Room : Math.Min(Room, _shut);

    /// <summary>The state from which the rates are constant; infinite if there is none.</summary>
    public double ConstantFrom =>
        double.IsFinite(MaxState) || Reneging > 0 ? double.PositiveInfinity : Math.Max(_servers, LastListed);

    /// <summary>Whether there is a steady state.</summary>
    public bool IsStable => double.IsInfinity(ConstantFrom) || Slack > 1e-14;

    private double Slack => queue.SlackWith(_speed[^1], _join[^1] * rateFactor);

    /// <summary>The rate of arrivals, lost ones included, with n present.</summary>
    public double Offered(double n) =>
        rateFactor * queue.Rate * (queue.Sources is { } sources ? Math.Max(0, sources - n) : 1);

    public double Joins(double n) => n < Room ? _join[(int)Math.Min(n, _join.Length - 1)] : 0;

    public double Up(double n) => Offered(n) * Joins(n);

    public double Busy(double n) => Math.Min(n, _servers);

    public double Completions(double n) => Busy(n) * _speed[(int)Math.Clamp(n - 1, 0, _speed.Length - 1)] * _rateAtUnitSpeed;

    public double Down(double n) => Completions(n) + (n - Busy(n)) * Reneging;

    /// <summary>The highest rate down from any state up to n.</summary>
    public double FastestDown(double n) =>
        Enumerable.Range(1, LastListed + 1).Select(k => Math.Min(k, n)).Append(n).Max(Down);

    /// <summary>
    /// Solves the detailed balance equations p(n)·up(n) = p(n+1)·down(n+1) outward from the mode, until they underflow. So
    /// the cost is the width of the distribution, not the number of servers or places.
    /// </summary>
    public CountDistribution SteadyState()
    {
        var top = Math.Min(MaxState, ConstantFrom);
        var isGeometric = top < MaxState;
        var mode = ModePastLists(top);
        var weights = new List<BigDouble> { 1 };
        for (var n = mode; n > 0 && (LastListed > 0 || IsRepresentable(weights[^1])); n--)
            Extend(weights, Down(n), Up(n - 1));
        var first = mode - weights.Count + 1;
        weights.Reverse();
        for (var n = mode; n < top && IsRepresentable(weights[^1]); n++)
            Extend(weights, Up(n), Down(n + 1));

        return isGeometric && first + weights.Count > top
            ? CountDistribution.From((long)first, weights, Up(top) / Down(top + 1), Slack)
            : CountDistribution.From((long)first, weights);
    }

    private static bool IsRepresentable(BigDouble weight) => (double)weight > 0;

    private static void Extend(List<BigDouble> weights, double above, double below)
    {
        PastLimitException.ThrowIfOver(weights.Count, CountDistribution.MostStates, "states");
        weights.Add(weights[^1] * above / below);
    }

    /// <summary>Past the lists, up(n) / down(n+1) never rises, so the distribution is unimodal there.</summary>
    private double ModePastLists(double top)
    {
        double below = Math.Min(LastListed, top), above = Math.Min(top, 1e15);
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
