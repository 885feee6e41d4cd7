namespace Sojourn.Engine;

internal sealed class Empirical(double[] sorted) : Distribution
{
    /// <summary>In rising order.</summary>
    public IReadOnlyList<double> Values => sorted;

    public override double Mean { get; } = sorted.Average();

    public override double Variance => sorted.Average(value => (value - Mean) * (value - Mean));

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => sorted;

    public override double Sample(RandomStream stream) => sorted[stream.Index(sorted.Length)];

    public override double Moment(int order) => sorted.Average(value => Math.Pow(value, order));

    public override double Tail(double x)
    {
        // A comparison that never finds a match makes the search return the first value above x.
        var above = ~Array.BinarySearch(sorted, x, Comparer<double>.Create((value, sought) => value <= sought ? -1 : 1));
        return (double)(sorted.Length - above) / sorted.Length;
    }

    public override string ToString() => Show($"empirical({sorted.Length} values, mean={Mean})");

    internal override Distribution Scaled(double factor) => new Empirical(Array.ConvertAll(sorted, value => factor * value));

    internal override double InverseTail(double tail) =>
        sorted[Math.Max(0, sorted.Length - 1 - (int)(tail * sorted.Length))];
}
