namespace Sojourn.Models;

/// <summary>A doubt about a row; see the members of the same names in <see cref="Estimator"/>.</summary>
internal sealed record Objection(Doubt Doubt, string? Cause = null, bool IsHopeless = false);
