namespace Sojourn.Cli;

/// <summary>
/// The key that <c>size --vary</c> names, and a model to start from, which need not give that key a value.
/// </summary>
/// <param name="Knob">What the key stands for.</param>
/// <param name="Model">The model, with a placeholder for the value if it had none.</param>
/// <param name="SpeedUnit">What a speed is written in, if that is the key: "", "/s" or "B/s".</param>
internal sealed record VariedKey(Knob Knob, Model Model, string SpeedUnit)
{
    private static readonly Dictionary<string, (Func<string?, Knob> Knob, string[] Placeholders)> Keys = new()
    {
        ["servers"] = (Knob.Servers, ["1"]),
        ["capacity"] = (Knob.Capacity, ["inf", "1000000"]),
        ["speed"] = (Knob.Speed, ["1", "1/s", "1B/s"]),
        ["arrival_rate"] = (Knob.ArrivalRate, ["1", "1/s"]),
    };

    public static VariedKey Open(ModelSource source, string key)
    {
        if (key.Contains('=', StringComparison.Ordinal))
        {
            throw new ModelException(
                $"--vary is {Quantity.Quote(key)}, but size finds the value itself. Pass only the key, or use sweep.");
        }

        if (source.PathOf(key) is not [_, var owner, var name] || !Keys.TryGetValue(name, out var kind))
            throw new ModelException($"size cannot vary {Quantity.Quote(key)}. Use one of: {string.Join(", ", Keys.Keys)}.");

        // Only a placeholder with the right unit builds, so it also tells what the unit is.
        var (given, error) = TryBuild(source);
        foreach (var placeholder in given is null || name == "speed" ? kind.Placeholders : [])
        {
            var (model, other) = TryBuild(source.Set(key, placeholder));
            if (model is not null)
                return new(kind.Knob(owner), given ?? model, name == "speed" ? placeholder[1..] : "");

            // An error that is not about the placeholder is one that the user must correct.
            error = name == "speed" || other!.Message.Contains(Quantity.Quote(placeholder), StringComparison.Ordinal)
                ? error
                : other;
        }

        return new(kind.Knob(owner), given ?? throw error!, "");
    }

    private static (Model? Model, ModelException? Error) TryBuild(ModelSource source)
    {
        try
        {
            return (source.Build(), null);
        }
        catch (ModelException error)
        {
            return (null, error);
        }
    }
}
