namespace Sojourn.Validation;

/// <summary>
/// A station as the closed classes see it. Summing the product form over the open jobs, which bring <paramref
/// name="openWork"/> per unit time, leaves a station that works more slowly. So a mixed network is solved as a closed one.
/// </summary>
internal sealed class ClosedNode(Station station, double[] demands, double openWork, int mostPresent)
{
    private readonly List<BigDouble> _openWeights = [];
    private double _terms;

    /// <summary>The service demands: the work that each closed class brings in one cycle.</summary>
    public double[] Demands => demands;

    public bool IsDelay { get; } = station.HasConstantSpeed && station.Servers >= mostPresent;

    public bool HasOpenJobs => openWork > 0;

    /// <summary>The number of closed jobs from which <see cref="Rate"/> is constant.</summary>
    public int ConstantFrom { get; } =
        Math.Min(Math.Max(station.Servers, station.HasConstantSpeed ? 1 : station.Speed.Count), mostPresent);

    /// <summary>The work done for closed jobs per unit time with k of them present.</summary>
    public double Rate(int k) =>
        openWork == 0 || IsDelay ? OwnRate(k)
        : k >= ConstantFrom ? OwnRate(k) - openWork
        : OwnRate(k) * (double)(OpenWeight(k - 1) / OpenWeight(k));

    private double OwnRate(int n) => Math.Min(n, station.Servers) * station.SpeedWith(n);

    /// <summary>The sum over m open jobs of C(k + m, m)·(open work)^m over the rates with k + 1 to k + m present.</summary>
    private BigDouble OpenWeight(int k)
    {
        while (_openWeights.Count <= k)
        {
            BigDouble sum = 0, term = 1;
            var closed = _openWeights.Count;
            for (var n = closed + 1; n <= station.Speed.Count || (double)(term / (sum + term)) > 1e-24; n++)
            {
                PastLimitException.ThrowIfOver(++_terms, 3e7, "terms");
                (sum, term) = (sum + term, term * (openWork * n / (n - closed) / OwnRate(n)));
            }

            _openWeights.Add(sum);
        }

        return _openWeights[k];
    }
}
