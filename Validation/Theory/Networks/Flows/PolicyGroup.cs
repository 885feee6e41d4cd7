namespace Sojourn.Validation;

/// <summary>The stations among which a policy chooses for a class, and the least flow that it shares out.</summary>
internal sealed record PolicyGroup(int Class, int[] Stations, double Flow);
