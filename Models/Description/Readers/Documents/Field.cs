namespace Sojourn.Models;

/// <summary>
/// A node and the keys that lead to it, so that whatever fails in reading it names its file, line and key.
/// </summary>
internal sealed class Field(Node node, Origin origin, string[] path)
{
    public Node Node => node;

    public string Key => path[^1];

    /// <summary>The entries of a mapping whose keys are the user's own names.</summary>
    public IEnumerable<Field> Entries =>
        node.IsEmpty ? []
        : node.Entries?.Select(entry => new Field(entry.Value, entry.Origin, [.. path, entry.Key]))
            ?? throw Fault($"Found {Found} where keys belong. Write each as \"key: value\", with a space after the colon.");

    /// <summary>The items of a list; a single value counts as a list of one.</summary>
    public IEnumerable<Field> Items => node.Items?.Select(item => new Field(item, item.Origin, path)) ?? [this];

    public string Text => node.Text ?? throw Fault($"Found {Found} where one value belongs. Give it a single value.");

    private string Found =>
        node.Text is { } text ? Quantity.Quote(text) : node.Items is not null ? "a list" : node.IsEmpty ? "nothing" : "keys";

    /// <summary>The entries of a mapping whose keys are keywords.</summary>
    public Keys Keys(IReadOnlyList<string> known)
    {
        var fields = new Dictionary<string, Field>();
        foreach (var field in Entries)
        {
            var key = known.Contains(field.Key) ? field.Key : field.Locate(() => Keyword.Among("key", field.Key, known));
            if (!fields.TryAdd(key, field))
                throw field.Fault($"The key \"{key}\" is given twice. Remove one.");
        }

        return new(this, fields);
    }

    /// <summary>This field's value as the rate of a distribution of the given shape.</summary>
    public Field AsRateOf(string shape) => new(node with { Text = shape, Rate = Text }, origin, path);

    public T Read<T>(Func<string, T> parse)
    {
        var text = Text;
        return Locate(() => parse(text));
    }

    /// <summary>Runs a step, and adds this field's file, line and key to any error that it throws.</summary>
    public T Locate<T>(Func<T> step)
    {
        try
        {
            return ModelException.Guard(step);
        }
        catch (ModelException fault)
        {
            throw origin.Fault(fault.Message, path, fault);
        }
    }

    public void Locate(Action step) => Locate(() =>
    {
        step();
        return this;
    });

    public ModelException Fault(string message) => origin.Fault(message, path);
}
