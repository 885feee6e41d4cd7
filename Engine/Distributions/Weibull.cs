using MathNet.Numerics;

namespace Sojourn.Engine;

internal sealed class Weibull(double shape, double scale) : Distribution
{
    public double Shape => shape;

    public double Scale => scale;

    public override double Mean => Moment(1);

    public override double Variance =>
        Mean * Mean * Elementary.Expm1(GammaFunctions.LogFactorial(2 / shape) - 2 * GammaFunctions.LogFactorial(1 / shape));

    internal override bool IsExponential => shape == 1;

    internal override bool IsLightTailed => shape >= 1;
    private protected override double[] Parameters => [shape, scale];

    public override double Sample(RandomStream stream) => scale * Math.Pow(stream.UnitExponential(), 1 / shape);

    // At a small shape one factor underflows or the other overflows long before their product does.
    public override double Moment(int order) =>
        shape < 0.25
            ? Math.Exp(order * Math.Log(scale) + GammaFunctions.LogFactorial(order / shape))
            : Math.Pow(scale, order) * SpecialFunctions.Gamma(1 + order / shape);

    public override double Tail(double x) => x <= 0 ? 1 : Math.Exp(-Math.Pow(x / scale, shape));

    public override string ToString() => Show($"weibull(shape={shape}, scale={scale})");

    internal override Distribution Scaled(double factor) => new Weibull(shape, factor * scale);

    internal override double InverseTail(double tail) => scale * Math.Pow(-Math.Log(tail), 1 / shape);

    internal override PhaseType? AsPhaseType() => IsExponential ? Exponential(scale).AsPhaseType() : null;
}
