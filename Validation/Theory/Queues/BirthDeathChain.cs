namespace Sojourn.Validation;

/// <summary>The number present at a queue, as a Markov chain that moves by one at a time.</summary>
internal sealed class BirthDeathChain(Queue queue)
{
    private readonly double[] _join = [.. queue.Station.Join];
    private readonly double[] _speed = [.. queue.Station.Speed];
    private readonly double _rateAtUnitSpeed = queue.ServiceRate / queue.Station.Speed[0];
    private readonly double _servers = queue.Station.IsDelay ? double.PositiveInfinity : queue.Servers;
    private readonly double _room = queue.Has(Feature.Capacity) ? queue.Station.Capacity : double.PositiveInfinity;

    /// <summary>θ: the rate at which each waiting job abandons.</summary>
    public double Impatience { get; } = queue.Has(Feature.Patience) ? 1 / queue.Station.Patience!.Mean : 0;

    /// <summary>From here on the lists of speeds and joining probabilities have run out.</summary>
    private int Regular => Math.Max(_join.Length, _speed.Length) - 1;

    /// <summary>The rate of arrivals, lost ones included, with n present.</summary>
    public double Offered(double n) => queue.Sources is { } sources ? queue.Rate * Math.Max(0, sources - n) : queue.Rate;

    public double Joins(double n) => n < _room ? _join[(int)Math.Min(n, _join.Length - 1)] : 0;

    public double Up(double n) => Offered(n) * Joins(n);

    public double Busy(double n) => Math.Min(n, _servers);

    public double Completions(double n) => Busy(n) * _speed[(int)Math.Clamp(n - 1, 0, _speed.Length - 1)] * _rateAtUnitSpeed;

    public double Down(double n) => Completions(n) + (n - Busy(n)) * Impatience;

    /// <summary>
    /// Solves p(n)·up(n) = p(n+1)·down(n+1) outward from the likeliest state, as far as a double can tell the result from
    /// zero. So the cost is the width of the law, not the number of servers or places.
    /// </summary>
    public CountLaw SteadyState()
    {
        var closed = Array.IndexOf(_join, 0.0);
        var top = Math.Min(Math.Min(_room, queue.Sources ?? double.PositiveInfinity), closed < 0 ? double.PositiveInfinity : closed);
        var isGeometric = double.IsInfinity(top) && double.IsFinite(_servers) && Impatience == 0;
        if (isGeometric)
            top = Math.Max(_servers, Regular);

        var mode = ModeOfRegularPart(top);
        var weights = new List<Wide> { 1 };
        for (var n = mode; n > 0 && (Regular > 0 || IsVisible(weights[^1])); n--)
            Extend(weights, Down(n), Up(n - 1));
        var first = mode - weights.Count + 1;
        weights.Reverse();
        for (var n = mode; n < top && IsVisible(weights[^1]); n++)
            Extend(weights, Up(n), Down(n + 1));

        Wide total = 0;
        foreach (var weight in weights)
            total += weight;
        var table = new double[weights.Count];
        for (var i = 0; i < table.Length; i++)
            table[i] = (double)(weights[i] / total);
        return isGeometric && first + table.Length > top
            ? new((long)first, table, Up(top) / Down(top + 1), queue.SlackWith(_speed[^1], _servers, _join[^1]))
            : new((long)first, table);
    }

    private static bool IsVisible(Wide weight) => (double)weight > 0;

    private static void Extend(List<Wide> weights, double above, double below)
    {
        PastLimitException.ThrowIfOver(weights.Count, CountLaw.MostStates, "states");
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
