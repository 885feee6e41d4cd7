namespace Sojourn.Studies;

/// <summary>A family's most likely distribution for some service times.</summary>
public sealed record FittedLaw
{
    internal FittedLaw(string family, string text, Distribution distribution, double bic, double distance, bool fits) =>
        (Family, Text, Distribution, Bic, Distance, Fits) = (family, text, distribution, bic, distance, fits);

    /// <summary>Its name in a model file, such as lognormal.</summary>
    public string Family { get; }

    /// <summary>The distribution as a model file writes it.</summary>
    public string Text { get; }

    /// <summary>The distribution.</summary>
    public Distribution Distribution { get; }

    /// <summary>The Bayesian information criterion; lower is better, and a difference over 10 is decisive.</summary>
    public double Bic { get; }

    /// <summary>The largest distance between its distribution function and that of the log.</summary>
    public double Distance { get; }

    /// <summary>Whether that distance, and the distance between the means, are within chance or negligible.</summary>
    public bool Fits { get; }
}
