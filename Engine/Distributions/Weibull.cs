using MathNet.Numerics;

namespace Sojourn.Engine;

internal sealed class Weibull(double shape, double scale) : Distribution
{
    public double Shape => shape;

    public double Scale => scale;

    public override double Mean => Moment(1);

    internal override bool IsExponential => shape == 1;

    internal override bool IsLightTailed => shape >= 1;
    private protected override double[] Parameters => [shape, scale];

    public override double Sample(RandomStream stream) => scale * Math.Pow(stream.UnitExponential(), 1 / shape);

    public override double Moment(int order) => Math.Pow(scale, order) * SpecialFunctions.Gamma(1 + order / shape);

    public override double Tail(double x) => x <= 0 ? 1 : Math.Exp(-Math.Pow(x / scale, shape));

    public override string ToString() => Show($"weibull(shape={shape}, scale={scale})");

    internal override Distribution Scaled(double factor) => new Weibull(shape, factor * scale);

    internal override double InverseTail(double tail) => scale * Math.Pow(-Math.Log(tail), 1 / shape);

    internal override PhaseType? AsPhaseType() => IsExponential ? Exponential(scale).AsPhaseType() : null;
}
