namespace Sojourn.Validation;

/// <summary>A value that theory gives.</summary>
/// <param name="Value">The value, which may be infinite.</param>
/// <param name="Formula">The name of the formula that gives it, such as "M/M/1" or "Jackson".</param>
public sealed record ExactValue(double Value, string Formula);
