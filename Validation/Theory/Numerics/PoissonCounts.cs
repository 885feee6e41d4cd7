namespace Sojourn.Validation;

/// <summary>The number of Poisson events during a time drawn from a mixture. The table grows as it is read.</summary>
internal sealed class PoissonCounts(double rate, params (Quadrature Time, double Share)[] times)
{
    private const int MostCounts = 300_000;

    private double[] _exactly = [];
    private double[] _above = [];
    private double[] _excess = [];

    public double Exactly(int k) => Covering(k)._exactly[k];

    /// <summary>P(N &gt; k).</summary>
    public double Above(int k) => Covering(k)._above[k];

    /// <summary>E[max(0, N − k)].</summary>
    public double Excess(int k) => Covering(k)._excess[k];

    private PoissonCounts Covering(int k)
    {
        if (k >= _exactly.Length)
        {
            PastLimitException.ThrowIfOver(k, MostCounts, "events in one service or gap");
            Tabulate(Math.Min(MostCounts + 1, Math.Max(256, 4 * k)));
        }

        return this;
    }

    private void Tabulate(int count)
    {
        var (exactly, last) = (new double[count], count - 1);
        double above = 0, excess = 0;

        // A Poisson probability is a peak about √k wide, so panels that start at k = 4j² resolve each one.
        var cutoff = Poisson.UpperCutoff(Poisson.UpperCutoff(count));
        var breaks = Enumerable.Range(1, (int)Math.Sqrt(cutoff) / 2 + 1).Select(j => 4.0 * j * j / rate).ToList();
        foreach (var (time, share) in times)
        {
            PastLimitException.ThrowIfOver(time.Edges.Count, 200_000, "distinct values");
            foreach (var (x, weight) in time.Points(breaks).Where(point => point.Weight > 0))
            {
                var (mean, mass) = (rate * x, share * weight);
                if (mean > cutoff)
                {
                    (above, excess) = (above + mass, excess + mass * (mean - last));
                    continue;
                }

                Poisson.ForEach(mean, 0, double.PositiveInfinity, (k, p) =>
                {
                    if (k <= last)
                        exactly[(int)k] += mass * p;
                    else
                        (above, excess) = (above + mass * p, excess + mass * p * (k - last));
                });
            }
        }

        (_exactly, _above, _excess) = (exactly, new double[count], new double[count]);
        (_above[last], _excess[last]) = (above, excess);
        for (var k = last - 1; k >= 0; k--)
            _excess[k] = _excess[k + 1] + (_above[k] = _above[k + 1] + exactly[k + 1]);
    }
}
