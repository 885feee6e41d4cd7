namespace Sojourn.Engine;

/// <summary>The gamma distribution, which is Erlang's when the shape is a whole number.</summary>
internal sealed class Gamma(double shape, double mean) : Distribution
{
    private const int MostPhases = 200;

    private readonly double _scale = mean / shape;
    private readonly double _d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;

    public double Shape => shape;

    public override double Mean => mean;

    public override double Variance => mean * _scale;

    internal override bool IsExponential => shape == 1;

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => [shape, mean];

    private bool IsErlang => double.IsInteger(shape);

    /// <summary>Marsaglia and Tsang's method; a shape under 1 is drawn at shape + 1 and scaled by U^(1/shape).</summary>
    public override double Sample(RandomStream stream)
    {
        while (true)
        {
            var normal = NormalZiggurat.Draw(stream);
            var root = 1 + normal / Math.Sqrt(9 * _d);
            if (root <= 0)
                continue;
            var (cube, square, u) = (root * root * root, normal * normal, stream.Uniform());
            if (u < 1 - 0.0331 * square * square || Math.Log(u) < square / 2 + _d * (1 - cube + Math.Log(cube)))
                return _scale * _d * cube * (shape < 1 ? Math.Exp(-stream.UnitExponential() / shape) : 1);
        }
    }

    public override double Moment(int order) =>
        Enumerable.Range(1, order - 1).Aggregate(mean, (moment, i) => moment * ((shape + i) * _scale));

    public override double Tail(double x) => GammaFunctions.Tail(shape, mean, x);

    public override string ToString() =>
        IsErlang ? Show($"erlang(k={shape}, mean={mean})") : Show($"gamma(mean={mean}, cv={1 / Math.Sqrt(shape)})");

    internal override Distribution Scaled(double factor) => new Gamma(shape, factor * mean);

    internal override PhaseType? AsPhaseType()
    {
        if (!IsErlang || shape > MostPhases)
            return null;
        var (phases, rate) = ((int)shape, shape / mean);
        var start = new double[phases];
        start[0] = 1;
        return PhaseType.From(start, (from, to) => to == from ? -rate : to == from + 1 ? rate : 0);
    }
}
