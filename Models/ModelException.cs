namespace Sojourn.Models;

/// <summary>
/// A model, or what was asked of it, cannot be used. The message names the thing, its value and the remedy.
/// </summary>
public class ModelException(string message, Exception? innerException = null) : Exception(message, innerException)
{
    /// <summary>The model-file keys that lead to the fault, such as stations, web, servers; readers find its line.</summary>
    internal IReadOnlyList<string> Path { get; init; } = [];

    /// <summary>Runs a step on users' values, so that one out of range is a fault of the model.</summary>
    internal static T Guard<T>(Func<T> step, string context = "The value is out of range: ")
    {
        try
        {
            return step();
        }
        catch (ArgumentOutOfRangeException fault)
        {
            throw new ModelException(context + fault.Message, fault);
        }
    }
}
