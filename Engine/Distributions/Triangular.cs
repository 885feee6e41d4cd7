namespace Sojourn.Engine;

internal sealed class Triangular(double min, double mode, double max) : Distribution
{
    public double Min => min;

    public double Mode => mode;

    public double Max => max;

    public override double Mean => (min + mode + max) / 3;

    public override double Variance =>
        ((mode - min) * (mode - min) + (max - mode) * (max - mode) + (max - min) * (max - min)) / 36;

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => [min, mode, max];

    public override double Sample(RandomStream stream) => InverseTail(stream.Uniform());

    // The average of all products min^i · mode^j · max^l of degree k, which holds also when the mode is at an end.
    public override double Moment(int order) =>
        (from i in Enumerable.Range(0, order + 1)
         from j in Enumerable.Range(0, order + 1 - i)
         select Math.Pow(min, i) * Math.Pow(mode, j) * Math.Pow(max, order - i - j)).Average();

    public override double Tail(double x) =>
        x <= min ? 1
        : x >= max ? 0
        : x < mode ? 1 - (x - min) * (x - min) / ((max - min) * (mode - min))
        : (max - x) * (max - x) / ((max - min) * (max - mode));

    public override string ToString() => Show($"triangular(min={min}, mode={mode}, max={max})");

    internal override Distribution Scaled(double factor) => new Triangular(factor * min, factor * mode, factor * max);

    internal override double InverseTail(double tail) =>
        tail * (max - min) < max - mode
            ? max - Math.Sqrt(tail * (max - min) * (max - mode))
            : min + Math.Sqrt((1 - tail) * (max - min) * (mode - min));
}
