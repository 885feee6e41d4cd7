namespace Sojourn.Models;

/// <summary>What a distribution can draw. Of a user's own, nothing is known.</summary>
internal static class Support
{
    /// <summary>No draw is under the least or over the most. A log's work, given as null, can be anything.</summary>
    public static (double Least, double Most) Of(Distribution? time) => time switch
    {
        Constant => (time.Mean, time.Mean),
        Empirical empirical => (empirical.Values[0], empirical.Values[^1]),
        Uniform uniform => (uniform.Min, uniform.Max),
        Triangular triangular => (triangular.Min, triangular.Max),
        Pareto pareto => (pareto.Min, pareto.Max),
        _ => (0, double.PositiveInfinity),
    };

    /// <summary>Whether two draws may be equal.</summary>
    public static bool MayRepeat(Distribution? time) =>
        time is not (null or Exponential or Gamma or HyperExponential or PhaseType or Uniform or Triangular or LogNormal
            or Weibull or Pareto or TruncatedNormal);
}
