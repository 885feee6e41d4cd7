namespace Sojourn.Validation;

/// <summary>A model has no steady state. The message names each overloaded station, its load and the remedy.</summary>
public sealed class UnstableModelException : ModelException
{
    internal UnstableModelException(string message) : base(message) { }
}
