namespace Sojourn.Models;

/// <summary>A model, or what was asked of it, cannot be used. The message names the thing, its value and the remedy.</summary>
public class ModelException(string message, Exception? innerException = null) : Exception(message, innerException)
{
    /// <summary>The model-file keys that lead to the fault, such as stations, web, servers; readers find its line.</summary>
    internal IReadOnlyList<string> Path { get; init; } = [];
}
