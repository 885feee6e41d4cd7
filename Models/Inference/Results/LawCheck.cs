namespace Sojourn.Models;

/// <summary>
/// A law that holds in every stable network, such as Little's, tried on two sides that were measured apart.
/// </summary>
public sealed record LawCheck
{
    internal LawCheck(string law, string? station, double left, double right, Verdict verdict) =>
        (Law, Station, Left, Right, Verdict) = (law, station, left, right, verdict);

    /// <summary>The law's name.</summary>
    public string Law { get; }

    /// <summary>The station; null for the whole network.</summary>
    public string? Station { get; }

    /// <summary>The estimate of one side.</summary>
    public double Left { get; }

    /// <summary>The estimate of the other.</summary>
    public double Right { get; }

    /// <summary>How their difference stands to zero.</summary>
    public Verdict Verdict { get; }
}
