namespace Sojourn.Engine;

internal sealed class Pareto(double shape, double min, double max) : Distribution
{
    // The probability that the cut at max takes away.
    private readonly double _cut = Math.Pow(min / max, shape);

    public double Shape => shape;

    public double Min => min;

    public double Max => max;

    public override double Mean => Moment(1);

    internal override bool IsLightTailed => double.IsFinite(max);
    private protected override double[] Parameters => [shape, min, max];

    public override double Sample(RandomStream stream) => InverseTail(1 - stream.Uniform());

    public override double Moment(int order)
    {
        var (excess, span) = (order - shape, Math.Log(max / min));
        var integral =
            double.IsInfinity(max) ? (excess < 0 ? -1 / excess : double.PositiveInfinity)
            : excess == 0 ? span
            : Elementary.Expm1(excess * span) / excess;
        return shape * Math.Pow(min, order) * integral / (1 - _cut);
    }

    public override double Tail(double x) => x <= min ? 1 : x >= max ? 0 : (Math.Pow(min / x, shape) - _cut) / (1 - _cut);

    public override string ToString() =>
        Show($"pareto(shape={shape}, min={min}") + (double.IsFinite(max) ? Show($", max={max})") : ")");

    internal override Distribution Scaled(double factor) => new Pareto(shape, factor * min, factor * max);

    internal override double InverseTail(double tail) => min * Math.Pow(_cut + tail * (1 - _cut), -1 / shape);
}
