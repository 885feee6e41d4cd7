namespace Sojourn.Models;

/// <summary>Reads distributions as model files write them.</summary>
public static class DistributionText
{
    extension(Distribution)
    {
        /// <summary>Reads text such as <c>lognormal(mean=20ms, cv=2)</c>. Times become seconds, and data bytes.</summary>
        /// <exception cref="ModelException">The text is not a distribution.</exception>
        public static Distribution Parse(string text) => ParsedDistribution.Parse(text, new DataFiles("")).Distribution;
    }
}
