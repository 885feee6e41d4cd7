namespace Sojourn.Engine;

internal sealed class Uniform(double min, double max) : Distribution
{
    public double Min => min;

    public double Max => max;

    public override double Mean => (min + max) / 2;

    public override double Variance => (max - min) * (max - min) / 12;

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => [min, max];

    public override double Sample(RandomStream stream) => min + (max - min) * stream.Uniform();

    // (max^(k+1) − min^(k+1)) / (max − min) as a sum, which does not cancel when the range is narrow.
    public override double Moment(int order) =>
        Enumerable.Range(0, order + 1).Average(i => Math.Pow(min, i) * Math.Pow(max, order - i));

    public override double Tail(double x) => Math.Clamp((max - x) / (max - min), 0, 1);

    public override string ToString() => Show($"uniform(min={min}, max={max})");

    internal override Distribution Scaled(double factor) => new Uniform(factor * min, factor * max);

    internal override double InverseTail(double tail) => max - (max - min) * tail;
}
