namespace Sojourn.Models;

/// <summary>
/// A model, or what was asked of it, cannot be used. The message names the thing, its value and the remedy.
/// </summary>
public class ModelException(string message, Exception? innerException = null) : Exception(message, innerException)
{
    /// <summary>The model-file keys that lead to the fault, such as stations, web, servers; readers find its line.</summary>
    internal IReadOnlyList<string> Path { get; init; } = [];

    /// <summary>The model at fault, where several run together.</summary>
    internal Model? Model { get; set; }

    /// <summary>Runs a step whose faults are those of one model.</summary>
    internal static T About<T>(Model model, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (ModelException fault)
        {
            fault.Model = model;
            throw;
        }
    }

    /// <summary>The step's value, or null if it throws this exception.</summary>
    internal static T? OrNull<T>(Func<T?> step)
    {
        try
        {
            return step();
        }
        catch (ModelException)
        {
            return default;
        }
    }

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
