namespace Sojourn.Models;

/// <summary>A part of a model's document: text, a list, a mapping, or nothing.</summary>
internal sealed record Node(Origin Origin)
{
    public string? Text { get; init; }

    public IReadOnlyList<Node>? Items { get; init; }

    public IReadOnlyList<Entry>? Entries { get; init; }

    /// <summary>A rate that overrides the mean of the distribution in <see cref="Text"/>, and keeps its shape.</summary>
    public string? Rate { get; init; }

    public bool IsEmpty => Text is null && Items is null && Entries is null;

    /// <summary>The entry with just this key, or else with this keyword.</summary>
    public Entry? Find(string key) =>
        Entries?.FirstOrDefault(entry => entry.Key == key) ?? Entries?.FirstOrDefault(entry => Keyword.Same(entry.Key, key));

    public Node? At(params ReadOnlySpan<string> path) => path.IsEmpty ? this : Find(path[0])?.Value.At(path[1..]);

    /// <summary>A copy with the value at a path replaced or added; null takes it out.</summary>
    public Node With(ReadOnlySpan<string> path, Node? value)
    {
        var old = Find(path[0]);
        if (old is null && value is null)
            return this;
        if (path.Length > 1)
            value = (old?.Value ?? new(value!.Origin)).With(path[1..], value);
        List<Entry> entries = [.. Entries ?? []];
        var index = entries.FindIndex(entry => ReferenceEquals(entry, old));
        if (value is null)
            entries.RemoveAt(index);
        else if (old is null)
            entries.Add(new(path[0], value.Origin, value));
        else
            entries[index] = old with { Value = value, Origin = path.Length > 1 ? old.Origin : value.Origin };
        return new(Origin) { Entries = entries };
    }

    /// <summary>Where the last key of a path was written, or the nearest key above it.</summary>
    public Origin OriginOf(IReadOnlyList<string> path)
    {
        var (node, origin) = (this, Origin);
        for (var depth = 0; depth < path.Count && node.Find(path[depth]) is { } entry; depth++)
            (node, origin) = (entry.Value, entry.Origin);
        return origin;
    }

    /// <summary>A key, where it was written, and its value.</summary>
    public sealed record Entry(string Key, Origin Origin, Node Value);
}
