using MathNet.Numerics;

namespace Sojourn.Engine;

internal sealed class LogNormal(double mu, double sigma) : Distribution
{
    public double Mu => mu;

    public double Sigma => sigma;

    public override double Mean => Moment(1);

    public override double Variance => Mean * Mean * Elementary.Expm1(sigma * sigma);
    private protected override double[] Parameters => [mu, sigma];

    public override double Sample(RandomStream stream) => Math.Exp(mu + sigma * NormalZiggurat.Draw(stream));

    public override double Moment(int order) => Math.Exp(order * mu + order * order * sigma * sigma / 2);

    public override double Tail(double x) =>
        x <= 0 ? 1 : SpecialFunctions.Erfc((Math.Log(x) - mu) / (sigma * Constants.Sqrt2)) / 2;

    public override string ToString() => Show($"lognormal(mu={mu}, sigma={sigma})");

    internal override Distribution Scaled(double factor) => new LogNormal(mu + Math.Log(factor), sigma);

    internal override double InverseTail(double tail) =>
        Math.Exp(mu + sigma * Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail));
}
