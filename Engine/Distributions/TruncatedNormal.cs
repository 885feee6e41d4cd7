using MathNet.Numerics;

namespace Sojourn.Engine;

/// <summary>The normal distribution truncated at 0. With <paramref name="mu"/> ≥ 0, half or more of it is kept.</summary>
internal sealed class TruncatedNormal(double mu, double sigma) : Distribution
{
    public double Mu => mu;

    public double Sigma => sigma;

    public override double Mean => mu + Shift;

    public override double Variance => sigma * sigma - Shift * Mean;

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => [mu, sigma];

    /// <summary>What the cut adds to the mean.</summary>
    private double Shift => sigma * Math.Exp(-(mu / sigma) * (mu / sigma) / 2) / (Constants.Sqrt2Pi * UncutTail(0));

    public override double Sample(RandomStream stream)
    {
        while (true)
        {
            if (mu + sigma * NormalZiggurat.Draw(stream) is >= 0 and var value)
                return value;
        }
    }

    // Integration by parts: m(k) = μ·m(k−1) + (k−1)·σ²·m(k−2).
    public override double Moment(int order)
    {
        var (previous, moment) = (1.0, Mean);
        for (var k = 2; k <= order; k++)
            (previous, moment) = (moment, mu * moment + (k - 1) * sigma * sigma * previous);
        return moment;
    }

    public override double Tail(double x) => x <= 0 ? 1 : UncutTail(x) / UncutTail(0);

    public override string ToString() => Show($"normal(mean={mu}, sd={sigma})");

    internal override Distribution Scaled(double factor) => new TruncatedNormal(factor * mu, factor * sigma);

    internal override double InverseTail(double tail) =>
        Math.Max(0, mu + sigma * Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail * UncutTail(0)));

    private double UncutTail(double x) => SpecialFunctions.Erfc((x - mu) / (sigma * Constants.Sqrt2)) / 2;
}
