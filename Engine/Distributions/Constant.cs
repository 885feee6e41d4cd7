namespace Sojourn.Engine;

internal sealed class Constant(double value) : Distribution
{
    public override double Mean => value;

    public override double Variance => 0;

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => [value];

    public override double Sample(RandomStream stream) => value;

    public override double Moment(int order) => Math.Pow(value, order);

    public override double Tail(double x) => x < value ? 1 : 0;

    public override string ToString() => Show($"const({value})");

    internal override Distribution Scaled(double factor) => new Constant(factor * value);

    internal override double InverseTail(double tail) => value;
}
