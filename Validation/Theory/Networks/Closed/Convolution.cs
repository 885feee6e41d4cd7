namespace Sojourn.Validation;

/// <summary>
/// Buzen's convolution for any number of classes and any rates. It only adds and multiplies, in numbers that cannot
/// overflow. A node's law needs the constants of the network without it, and those are built up, never divided out.
/// </summary>
internal sealed class Convolution
{
    private readonly ClosedNode[] _nodes;
    private readonly Lattice _lattice;
    private readonly int[] _totals;

    // For each point of the lattice, a bit for each class that has a job.
    private readonly int[] _classesPresent;
    private readonly Dictionary<ClosedNode, Marginals> _marginals = [];

    public Convolution(ClosedNode[] nodes, int[] populations)
    {
        (_nodes, _lattice) = (nodes, new Lattice(populations, 4e6));
        ClosedNode[] queues = Array.FindAll(nodes, node => !node.IsDelay);
        var passes = queues.Sum(node => Flat(node) * Math.Log2(2 * queues.Length) + 10);
        PastLimitException.ThrowIfOver(passes * _lattice.Size * populations.Length, 6e8, "operations");
        (_totals, _classesPresent) = (new int[_lattice.Size], new int[_lattice.Size]);
        for (var point = 0; point < _lattice.Size; point++)
        {
            _totals[point] = _lattice.Total(point);
            for (var r = 0; r < populations.Length; r++)
                _classesPresent[point] |= _lattice.Count(point, r) > 0 ? 1 << r : 0;
        }

        var constants = queues.Length == 0 ? Delays(null) : LeaveEachOut(queues, Delays(null));
        LogConstant = constants[^1].Log;
        Throughputs = Array.ConvertAll(_lattice.Strides, stride => (double)(constants[^(1 + stride)] / constants[^1]));
    }

    public double LogConstant { get; }

    /// <summary>Cycles per unit time, by closed class.</summary>
    public double[] Throughputs { get; }

    public Marginals At(ClosedNode node) =>
        _marginals.Remember(
            node, () => Marginalise(node, _nodes.Where(other => !other.IsDelay).Aggregate(Delays(node), With)));

    /// <summary>
    /// Halves the nodes, so that each is added log n times and not n. Returns the whole network's constants.
    /// </summary>
    private Wide[] LeaveEachOut(ClosedNode[] nodes, Wide[] rest)
    {
        if (nodes is [var only])
        {
            _marginals[only] = Marginalise(only, rest);
            return only == Array.FindLast(_nodes, node => !node.IsDelay) ? With(rest, only) : [];
        }

        var (first, second) = (nodes[..(nodes.Length / 2)], nodes[(nodes.Length / 2)..]);
        LeaveEachOut(first, second.Aggregate(rest, With));
        return LeaveEachOut(second, first.Aggregate(rest, With));
    }

    /// <summary>All delays but one, which act as a single delay.</summary>
    private Wide[] Delays(ClosedNode? except) => Weights(
        [.. _lattice.Strides.Select(
            (_, r) => _nodes.Sum(node => node.IsDelay && node != except ? node.Demands[r] / node.Rate(1) : 0))],
        k => k);

    /// <summary>A node's own factor in the product form, for each vector of jobs at it.</summary>
    private Wide[] Weights(double[] demands, Func<int, double> rate)
    {
        var (weights, factors) = (new Wide[_lattice.Size], Array.ConvertAll(demands, demand => (Wide)demand));
        weights[0] = 1;
        for (var point = 1; point < weights.Length; point++)
            weights[point] = WithOneMore(weights, point, factors) / rate(_totals[point]);
        return weights;
    }

    /// <summary>
    /// Adds a node, by Horner's rule in the number of jobs at it. Where its rate is flat, one pass sums them all.
    /// </summary>
    private Wide[] With(Wide[] constants, ClosedNode node)
    {
        var sum = (Wide[])constants.Clone();
        for (var k = Flat(node); k >= 1; k--)
        {
            var (factors, isFlat) = (Array.ConvertAll(node.Demands, demand => (Wide)demand / node.Rate(k)), k == Flat(node));
            for (var i = 1; i < sum.Length; i++)
            {
                var point = isFlat ? i : sum.Length - i;
                sum[point] = constants[point] + WithOneMore(sum, point, factors);
            }
        }

        return sum;
    }

    private int Flat(ClosedNode node) => Math.Min(node.Flat, _lattice.Total(_lattice.Size - 1));

    private Wide WithOneMore(Wide[] weights, int point, Wide[] factors)
    {
        Wide sum = default;
        for (var r = 0; r < factors.Length; r++)
        {
            if ((_classesPresent[point] >> r & 1) != 0)
                sum += factors[r] * weights[point - _lattice.Strides[r]];
        }

        return sum;
    }

    private Marginals Marginalise(ClosedNode node, Wide[] rest)
    {
        var (own, full) = (Weights(node.Demands, node.Rate), _lattice.Size - 1);
        var classes = Enumerable.Range(0, _lattice.Strides.Length);
        return new(
            Law(null, point => _totals[point]),
            [.. classes.Select(r => Law(r, point => _totals[point]))],
            _lattice.Strides.Length == 1 ? [] : [.. classes.Select(r => Law(null, point => _lattice.Count(point, r)))]);

        // By the arrival theorem a job finds the steady state of the network without itself.
        CountDistribution Law(int? without, Func<int, int> count)
        {
            var weights = new List<Wide>(new Wide[count(full) + 1]);
            for (var point = 0; point <= full; point++)
            {
                if (without is not { } r)
                    weights[count(point)] += own[point] * rest[full - point];
                else if ((_classesPresent[full - point] >> r & 1) != 0)
                    weights[count(point)] += own[point] * rest[full - point - _lattice.Strides[r]];
            }

            return CountDistribution.From(0, weights);
        }
    }

    /// <summary>
    /// The closed jobs at a node: over time, as each class finds them, and of each class if there are several.
    /// </summary>
    internal sealed record Marginals(CountDistribution Present, CountDistribution[] Seen, CountDistribution[] OfClass);
}
