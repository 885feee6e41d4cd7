namespace Sojourn.Engine;

internal static class Jackknife
{
    /// <summary>
    /// The pseudo-values of Σ top / Σ bottom (Quenouille, Tukey). Their mean is free of the ratio's first-order bias,
    /// and their spread gives its standard error. If one replication holds all the weight, there is just one value.
    /// </summary>
    public static double[] Ratio(double[] tops, double[] bottoms)
    {
        var (top, bottom) = (tops.Sum(), bottoms.Sum());
        var ratio = top / bottom;
        if (bottoms.Count(each => each > 0) < 2)
            return [ratio];
        return [.. tops.Zip(bottoms, PseudoValue)];

        double PseudoValue(double ownTop, double ownBottom) =>
            ratio + (tops.Length - 1) * (ownTop - ratio * ownBottom) / (bottom - ownBottom);
    }
}
