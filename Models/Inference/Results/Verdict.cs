namespace Sojourn.Models;

/// <summary>
/// How a simulation stands to a formula, by intervals that hold for all rows at once with 99.9% confidence.
/// </summary>
public enum Verdict
{
    /// <summary>The interval holds the exact value but is wider than ±10% of it, or rests on too few events.</summary>
    Inconclusive,

    /// <summary>The interval holds the exact value, and is within ±10% of it.</summary>
    Agrees,

    /// <summary>The exact value is outside the interval.</summary>
    Disagrees,
}
