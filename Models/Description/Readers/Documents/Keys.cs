namespace Sojourn.Models;

/// <summary>The fields of a mapping, by keyword.</summary>
internal sealed class Keys(Field owner, Dictionary<string, Field> fields)
{
    public Field? this[string key] => fields.GetValueOrDefault(key);

    public Field Need(string key, string example) =>
        this[key] ?? throw owner.Fault($"The key \"{key}\" is missing. Add it, as in \"{key}: {example}\".");
}
