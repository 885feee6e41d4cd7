namespace Sojourn.Engine;

internal static class Jackknife
{
    /// <summary>
    /// The pseudo-values of Σ numerators / Σ denominators (Quenouille, Tukey). Their mean is free of the ratio's
    /// first-order bias, and their spread gives its standard error. If one replication holds all the weight, there is
    /// just one value.
    /// </summary>
    public static double[] Ratio(double[] numerators, double[] denominators)
    {
        var (numerator, denominator) = (numerators.Sum(), denominators.Sum());
        var ratio = numerator / denominator;
        if (denominators.Count(each => each > 0) < 2)
            return [ratio];
        return [.. numerators.Zip(denominators, PseudoValue)];

        double PseudoValue(double ownNumerator, double ownDenominator) =>
            ratio + (numerators.Length - 1) * (ownNumerator - ratio * ownDenominator) / (denominator - ownDenominator);
    }
}
