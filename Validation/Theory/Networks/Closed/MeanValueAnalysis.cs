namespace Sojourn.Validation;

/// <summary>
/// Exact mean value analysis (Reiser and Lavenberg), for networks of single servers and delays. It reaches larger
/// populations than convolution does. It is not used with many servers, where it is numerically unstable.
/// </summary>
internal sealed class MeanValueAnalysis
{
    private readonly PopulationLattice _lattice;

    // The mean number at each node, for the latest points of the lattice.
    private readonly double[][] _present;

    public MeanValueAnalysis(ClosedNode[] nodes, int[] populations)
    {
        var byTime = 1e9 / (nodes.Length * populations.Length);
        var byMemory = 2e7 / (nodes.Length + 4) * (populations[^1] + 1);
        _lattice = new PopulationLattice(populations, Math.Min(byTime, byMemory));
        _present = [.. Enumerable.Range(0, _lattice.Strides[^1] + 1).Select(_ => new double[nodes.Length])];
        Throughputs = new double[populations.Length];
        var alone = populations.Select((_, r) => Array.ConvertAll(nodes, node => node.Demands[r] / node.Rate(1))).ToArray();
        var queues = Array.ConvertAll(nodes, node => node.IsDelay ? 0.0 : 1);
        var stays = new double[nodes.Length];
        for (var point = 1; point < _lattice.Size; point++)
        {
            Array.Clear(At(point));
            for (var r = 0; r < populations.Length; r++)
            {
                if (_lattice.Count(point, r) is not (> 0 and var jobs))
                    continue;
                var (seen, cycle) = (At(point - _lattice.Strides[r]), 0.0);
                for (var i = 0; i < stays.Length; i++)
                    cycle += stays[i] = alone[r][i] * (1 + queues[i] * seen[i]);
                Vectors.AddScaled(At(point), Throughputs[r] = jobs / cycle, stays);
            }
        }
    }

    /// <summary>Cycles per unit time, by closed class.</summary>
    public double[] Throughputs { get; }

    public static bool Suits(ClosedNode[] nodes) => nodes.All(node => node.IsDelay || node.ConstantFrom == 1);

    /// <summary>
    /// The mean number of closed jobs that an arrival finds at a node. A null class stands for an open one.
    /// </summary>
    public double Seen(int node, int? closedClass) =>
        At(_lattice.Size - 1 - (closedClass is { } r ? _lattice.Strides[r] : 0))[node];

    private double[] At(int point) => _present[point % _present.Length];
}
