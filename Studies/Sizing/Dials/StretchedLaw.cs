using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Studies;

/// <summary>A law with every value multiplied by a factor.</summary>
internal sealed class StretchedLaw(Distribution law, double factor) : Distribution
{
    public override double Mean => factor * law.Mean;

    /// <summary>
    /// The law of the same shape whose mean is one over the rate. Formulas know a built-in law by its family, so it is
    /// read again from its own text; data and users' laws are wrapped.
    /// </summary>
    public static Distribution WithRate(Distribution law, double rate) =>
        law is not Engine.Empirical && law.GetType().Assembly == typeof(Distribution).Assembly
            ? Law.ParseWithRate(
                law.ToString()!, FormattableString.Invariant($"{rate}"), new DataFiles(folder: "")).Distribution
            : new StretchedLaw(law, 1 / (rate * law.Mean));

    internal override bool IsLightTailed => law.IsLightTailed;

    public override double Sample(RandomStream stream) => factor * law.Sample(stream);

    public override double Moment(int order) => Math.Pow(factor, order) * law.Moment(order);

    public override double Tail(double x) => law.Tail(x / factor);
}
