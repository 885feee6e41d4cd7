namespace Sojourn.Engine;

/// <summary>A user's own distribution with every value multiplied by a factor.</summary>
internal sealed class ScaledDistribution(Distribution original, double factor) : Distribution
{
    public override double Mean => factor * original.Mean;

    public override double Sample(RandomStream stream) => factor * original.Sample(stream);

    public override double Moment(int order) => Math.Pow(factor, order) * original.Moment(order);

    public override double Tail(double x) => original.Tail(x / factor);
}
