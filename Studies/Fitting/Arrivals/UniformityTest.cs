namespace Sojourn.Studies;

/// <summary>
/// The Kolmogorov–Smirnov test for uniformity on 0 to 1, from a histogram sized for the most values to come.
/// </summary>
internal sealed class UniformityTest(int most)
{
    // A bin is under a four-hundredth of the distance that chance can reach.
    private readonly int[] _bins = new int[256 * (int)Math.Sqrt(most)];

    public int Count { get; private set; }

    /// <summary>The largest distance between the values' distribution function and the uniform one.</summary>
    public double Distance
    {
        get
        {
            var (below, distance) = (0.0, 0.0);
            for (var bin = 0; bin < _bins.Length && Count > 0; bin++)
                distance = Math.Max(distance, Math.Abs((below += _bins[bin]) / Count - (bin + 1.0) / _bins.Length));
            return distance;
        }
    }

    /// <summary>Kolmogorov's series, with Stephens's correction for small samples.</summary>
    public double PValue =>
        Count > 0 && Distance * (Math.Sqrt(Count) + 0.12 + 0.11 / Math.Sqrt(Count)) is > 0.25 and var x
            ? Math.Min(1, 2 * Enumerable.Range(1, 20).Sum(k => (k % 2 * 2 - 1) * Math.Exp(-2 * k * k * x * x)))
            : 1;

    public void Add(double value)
    {
        _bins[Math.Clamp((int)(value * _bins.Length), 0, _bins.Length - 1)]++;
        Count++;
    }
}
