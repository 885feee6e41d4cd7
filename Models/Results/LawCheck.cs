namespace Sojourn.Models;

/// <summary>A law that holds in every stable network, such as Little's, tried on two sides that were measured apart.</summary>
/// <param name="Law">The law's name.</param>
/// <param name="Station">The station; null for the whole network.</param>
/// <param name="Left">The estimate of one side.</param>
/// <param name="Right">The estimate of the other.</param>
/// <param name="Verdict">How their difference stands to zero.</param>
public sealed record LawCheck(string Law, string? Station, double Left, double Right, Verdict Verdict);
