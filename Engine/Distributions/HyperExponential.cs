using MathNet.Numerics;

namespace Sojourn.Engine;

internal sealed class HyperExponential(double[] probs, double[] rates) : Distribution
{
    private readonly double[] _cumulative = RandomStream.RunningSums(probs[..^1]);

    public IReadOnlyList<double> Probs => probs;

    public IReadOnlyList<double> Rates => rates;

    public override double Mean => Moment(1);

    internal override bool IsExponential => rates.All(rate => rate == rates[0]);

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => [.. probs, .. rates];

    public override double Sample(RandomStream stream) => stream.UnitExponential() / rates[stream.Pick(_cumulative)];

    public override double Moment(int order) => Mix(rate => SpecialFunctions.Factorial(order) / Math.Pow(rate, order));

    public override double Tail(double x) => x <= 0 ? 1 : Mix(rate => Math.Exp(-rate * x));

    public override string ToString() => $"hyperexp(probs={Show(probs)}, rates={Show(rates)})";

    internal override Distribution Scaled(double factor) =>
        new HyperExponential(probs, Array.ConvertAll(rates, rate => rate / factor));

    internal override PhaseType AsPhaseType() => PhaseType.From(probs, (from, to) => from == to ? -rates[from] : 0);

    private double Mix(Func<double, double> ofRate) => probs.Zip(rates, (p, rate) => p * ofRate(rate)).Sum();
}
