namespace Sojourn.Validation;

/// <summary>
/// Buzen's convolution algorithm, for any number of classes and load-dependent rates. A node's marginal distribution needs
/// the normalizing constants of the network without it. They are convolved anew, since deconvolution is unstable.
/// </summary>
internal sealed class Convolution
{
    private readonly ClosedNode[] _nodes;
    private readonly PopulationLattice _lattice;
    private readonly int[] _totals;

    // For each point of the lattice, a bit for each class that has a job.
    private readonly int[] _classesPresent;
    private readonly Dictionary<ClosedNode, Marginals> _marginals = [];

    public Convolution(ClosedNode[] nodes, int[] populations)
    {
        (_nodes, _lattice) = (nodes, new PopulationLattice(populations, 4e6));
        ClosedNode[] queues = Array.FindAll(nodes, node => !node.IsDelay);
        var passes = queues.Sum(node => ConstantFrom(node) * Math.Log2(2 * queues.Length) + 10);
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
    /// Finds all marginals by divide and conquer, in n log n convolutions. Returns the whole network's constants.
    /// </summary>
    private BigDouble[] LeaveEachOut(ClosedNode[] nodes, BigDouble[] rest)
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

    /// <summary>
    /// The product-form factor of the delay nodes, less any one given. Together they act as a single delay.
    /// </summary>
    private BigDouble[] Delays(ClosedNode? except) => Weights(
        [.. _lattice.Strides.Select(
            (_, r) => _nodes.Sum(node => node.IsDelay && node != except ? node.Demands[r] / node.Rate(1) : 0))],
        k => k);

    /// <summary>A node's own factor in the product form, for each vector of jobs at it.</summary>
    private BigDouble[] Weights(double[] demands, Func<int, double> rate)
    {
        var factors = Array.ConvertAll(demands, demand => (BigDouble)demand);
        var weights = new BigDouble[_lattice.Size];
        weights[0] = 1;
        for (var point = 1; point < weights.Length; point++)
            weights[point] = WithOneMore(weights, point, factors) / rate(_totals[point]);
        return weights;
    }

    /// <summary>
    /// Convolves with a node, by Horner's rule in its number of jobs. Where its rate is constant, one pass does.
    /// </summary>
    private BigDouble[] With(BigDouble[] constants, ClosedNode node)
    {
        var sum = (BigDouble[])constants.Clone();
        for (var k = ConstantFrom(node); k >= 1; k--)
        {
            var factors = Array.ConvertAll(node.Demands, demand => (BigDouble)demand / node.Rate(k));
            var isConstant = k == ConstantFrom(node);
            for (var i = 1; i < sum.Length; i++)
            {
                var point = isConstant ? i : sum.Length - i;
                sum[point] = constants[point] + WithOneMore(sum, point, factors);
            }
        }

        return sum;
    }

    private int ConstantFrom(ClosedNode node) => Math.Min(node.ConstantFrom, _lattice.Total(_lattice.Size - 1));

    private BigDouble WithOneMore(BigDouble[] weights, int point, BigDouble[] factors)
    {
        BigDouble sum = default;
        for (var r = 0; r < factors.Length; r++)
        {
            if ((_classesPresent[point] >> r & 1) != 0)
                sum += factors[r] * weights[point - _lattice.Strides[r]];
        }

        return sum;
    }

    private Marginals Marginalise(ClosedNode node, BigDouble[] rest)
    {
        var (own, full) = (Weights(node.Demands, node.Rate), _lattice.Size - 1);
        var classes = Enumerable.Range(0, _lattice.Strides.Length);
        return new(
            Marginal(null, point => _totals[point]),
            [.. classes.Select(r => Marginal(r, point => _totals[point]))],
            _lattice.Strides.Length == 1 ? [] : [.. classes.Select(r => Marginal(null, point => _lattice.Count(point, r)))]);

        // By the arrival theorem a job finds the steady state of the network without itself.
        CountDistribution Marginal(int? without, Func<int, int> count)
        {
            var weights = new List<BigDouble>(new BigDouble[count(full) + 1]);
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
    /// The number of closed jobs at a node: over time, at each class's arrivals, and by class if there are several.
    /// </summary>
    internal sealed record Marginals(CountDistribution Present, CountDistribution[] Seen, CountDistribution[] OfClass);
}
