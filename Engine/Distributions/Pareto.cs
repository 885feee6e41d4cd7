using MathNet.Numerics;

namespace Sojourn.Engine;

internal sealed class Pareto(double shape, double min, double max) : Distribution
{
    // The probability that the cut at max takes away, and the rest, each to its own full precision.
    private readonly double _cut = Math.Pow(min / max, shape);
    private readonly double _kept = Between(shape, min, max);

    public double Shape => shape;

    public double Min => min;

    public double Max => max;

    public override double Mean => Moment(1);

    // Where the values lie close together, the difference of two moments would cancel.
    public override double Variance =>
        shape > 2 && Between(shape - 2, min, max) == 1 ? Math.Pow(min / (shape - 1), 2) * shape / (shape - 2)
        : max < 1.1 * min ? Integrate.GaussLegendre(x => (x - Mean) * (x - Mean) * Density(x), min, max, 64)
        : base.Variance;

    internal override bool IsLightTailed => double.IsFinite(max);
    private protected override double[] Parameters => [shape, min, max];

    public override double Sample(RandomStream stream) => InverseTail(1 - stream.Uniform());

    public override double Moment(int order)
    {
        var excess = order - shape;
        if (excess <= 0)
        {
            var integral = excess < 0 ? Between(-excess, min, max) / -excess : Span(min, max);
            return shape * Math.Pow(min, order) * integral / _kept;
        }

        // The greatest values carry this moment, and min^order may underflow.
        return double.IsInfinity(max)
            ? max
            : shape * Math.Exp(excess * Math.Log(max) + shape * Math.Log(min)) * Between(excess, min, max) / excess / _kept;
    }

    public override double Tail(double x) =>
        x <= min ? 1 : x >= max ? 0 : Math.Exp(-shape * Span(min, x)) * Between(shape, x, max) / _kept;

    public override string ToString() =>
        Show($"pareto(shape={shape}, min={min}") + (double.IsFinite(max) ? Show($", max={max})") : ")");

    internal override Distribution Scaled(double factor) => new Pareto(shape, factor * min, factor * max);

    internal override double InverseTail(double tail) =>
        _cut < 0.5
            ? min * Math.Pow(_cut + tail * (1 - _cut), -1 / shape)
            : min * Math.Exp(-Elementary.Log1p((tail - 1) * _kept) / shape);

    private double Density(double x) => shape * Math.Exp(-shape * Span(min, x)) / (x * _kept);

    /// <summary>1 − (low / high)^power.</summary>
    private static double Between(double power, double low, double high) => -Elementary.Expm1(-power * Span(low, high));

    /// <summary>ln(high / low).</summary>
    private static double Span(double low, double high) =>
        high < 2 * low ? Elementary.Log1p((high - low) / low) : Math.Log(high) - Math.Log(low);
}
