using System.Globalization;
using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// The distribution of a duration or an amount of work, which is never negative. Instances are immutable and shared between
/// threads. For a distribution of your own, override <see cref="Sample"/> and <see cref="Mean"/>; formulas that need more
/// apply once you override <see cref="Moment"/> or <see cref="Tail"/> too.
/// </summary>
public abstract partial class Distribution
{
    /// <summary>The expected value, which may be infinite.</summary>
    public abstract double Mean { get; }

    /// <summary>The variance, which may be infinite; NaN if unknown.</summary>
    public virtual double Variance => double.IsInfinity(Mean) ? Mean : Math.Max(0, Moment(2) - Mean * Mean);

    /// <summary>The mean with no rounding: 1 over the rate, if a rate was given.</summary>
    internal virtual (double Numerator, double Denominator) MeanAsRatio => (Mean, 1);

    /// <summary>Whether the distribution is exponential, under any name.</summary>
    internal virtual bool IsExponential => false;

    /// <summary>Whether E[exp(θX)] is finite for some θ above 0; false if unknown.</summary>
    internal virtual bool IsLightTailed => false;

    /// <summary>The parameters that equality compares; null for a user's own class, which equals only itself.</summary>
    private protected virtual double[]? Parameters => null;

    /// <summary>The same distribution as a phase-type one, if it is one with a modest number of phases.</summary>
    internal virtual PhaseType? AsPhaseType() => null;

    /// <summary>Draws one value, using nothing random but <paramref name="stream"/>.</summary>
    public abstract double Sample(RandomStream stream);

    /// <summary>E[X^k] for k = <paramref name="order"/>, 1 or more. It may be infinite; NaN if unknown.</summary>
    public virtual double Moment(int order) => order == 1 ? Mean : double.NaN;

    /// <summary>P(X &gt; x); NaN if unknown.</summary>
    public virtual double Tail(double x) => double.NaN;

    /// <summary>Whether the other is of the same family, with the same parameters.</summary>
    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj)
        || (obj is Distribution other && GetType() == other.GetType()
            && Parameters?.SequenceEqual(other.Parameters) == true);

    /// <inheritdoc/>
    public override int GetHashCode() => Parameters is [.., var last] ? last.GetHashCode() : base.GetHashCode();

    /// <summary>The distribution of X times a factor above 0. It keeps its type, by which formulas recognize it.</summary>
    internal virtual Distribution Scaled(double factor) => new ScaledDistribution(this, factor);

    /// <summary>The same shape, with a mean of 1 over the rate. An exponential keeps the rate to its last digit.</summary>
    internal Distribution WithRate(double rate) =>
        this is Exponential ? ExponentialWithRate(rate) : Scaled(Require.Positive(1 / (rate * Mean), "1 over the rate"));

    /// <summary>A sample that is checked to be finite and not negative, since a user's class may draw anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Draw(RandomStream stream)
    {
        // As an unsigned integer, a negative value or NaN is above any valid one, so one comparison finds them all.
        var value = Sample(stream);
        return BitConverter.DoubleToUInt64Bits(value) < BitConverter.DoubleToUInt64Bits(1e300) ? value : ZeroOrThrow(value);
    }

    /// <summary>Draws the residual life: X − age, given that X exceeds <paramref name="age"/>.</summary>
    internal double DrawRemainder(double age, RandomStream stream)
    {
        // Rejection sampling is far cheaper than inversion, unless such values are rare. Both methods are exact.
        for (var tries = 0; tries < 64; tries++)
        {
            if (Draw(stream) is var value && value > age)
                return value - age;
        }

        return Tail(age) is > 0 and var tail ? Math.Max(0, InverseTail(tail * (1 - stream.Uniform())) - age) : 0;
    }

    /// <summary>
    /// Whether a clock that rounds by so much cannot tell on which side of x many draws fall. Atoms do not count, since
    /// a time that rounds to one is at it.
    /// </summary>
    internal bool IsBlurredAt(double x, double rounding) =>
        this is not (Engine.Constant or Engine.Empirical) && Tail(x - rounding) - Tail(x + rounding) > 1e-4;

    /// <summary>The least x with P(X &gt; x) ≤ <paramref name="tail"/>, by bisection on the bits of x.</summary>
    internal virtual double InverseTail(double tail)
    {
        var (below, above) = (-1L, BitConverter.DoubleToInt64Bits(double.MaxValue));
        while (above - below > 1)
        {
            var middle = below + (above - below) / 2;
            if (Tail(BitConverter.Int64BitsToDouble(middle)) <= tail)
                above = middle;
            else
                below = middle;
        }

        return BitConverter.Int64BitsToDouble(above);
    }

    private protected static string Show(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private protected static string Show(IEnumerable<double> values) =>
        $"[{string.Join(", ", values.Select(value => Show($"{value}")))}]";

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double ZeroOrThrow(double value) =>
        value == 0
            ? 0
            : throw new SimulationException(
                Show($"Distribution {this} drew {value}. Make it draw finite numbers, 0 or more."));
}
