namespace Sojourn.Validation;

/// <summary>A value that theory gives.</summary>
public sealed record ExactValue
{
    internal ExactValue(double value, string formula) => (Value, Formula) = (value, formula);

    /// <summary>The value, which may be infinite.</summary>
    public double Value { get; internal init; }

    /// <summary>The name of the formula that gives it, such as "M/M/1" or "Jackson".</summary>
    public string Formula { get; internal init; }
}
