using MathNet.Numerics;

namespace Sojourn.Engine;

/// <summary>Keeps both mean and rate, so that the one given stays exact: near load 1 its last digit matters.</summary>
internal sealed class Exponential(double mean, double rate) : Distribution
{
    public double Rate => rate;

    public override double Mean => mean;

    internal bool IsGivenByRate { get; init; }

    internal override (double Numerator, double Denominator) MeanAsRatio => IsGivenByRate ? (1, rate) : (mean, 1);

    internal override bool IsExponential => true;

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => [mean, rate];

    public override double Sample(RandomStream stream) => mean * stream.UnitExponential();

    public override double Moment(int order) => SpecialFunctions.Factorial(order) * Math.Pow(mean, order);

    public override double Tail(double x) => x <= 0 ? 1 : Math.Exp(-x * rate);

    public override string ToString() => Show($"exp(rate={rate})");

    internal override Distribution Scaled(double factor) => Exponential(factor * mean);

    internal override double InverseTail(double tail) => -mean * Math.Log(tail);

    internal override PhaseType AsPhaseType() => new([1], [[-rate]]);
}
