namespace Sojourn.Models;

/// <summary>Parts of sentences that warnings, views and pages share.</summary>
internal static class Prose
{
    /// <summary>Such as "a", "a and b", or "a, b, c and 4 more".</summary>
    public static string List(IReadOnlyList<string> items, int most = 4) =>
        items.Count > most ? $"{string.Join(", ", items.Take(most - 1))} and {items.Count - most + 1} more"
        : items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}"
        : string.Concat(items);

    /// <summary>A distribution with a long list of values is known by its start.</summary>
    public static string Shorten(string text) => text.Length > 80 ? $"{text[..60]}…)" : text;
}
