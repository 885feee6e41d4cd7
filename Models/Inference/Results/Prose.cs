using System.Text.RegularExpressions;

namespace Sojourn.Models;

/// <summary>Parts of sentences that warnings, views and pages share.</summary>
internal static partial class Prose
{
    /// <summary>Such as "a", "a and b", or "a, b, c and 4 more".</summary>
    public static string List(IReadOnlyList<string> items, int most = 4) =>
        items.Count > most ? $"{string.Join(", ", items.Take(most - 1))} and {items.Count - most + 1} more"
        : items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}"
        : string.Concat(items);

    /// <summary>A distribution is known by the first digits of its parameters, and by the start of a long list.</summary>
    public static string Shorten(Distribution distribution)
    {
        var text = LongDecimal().Replace($"{distribution}", "$1");
        return text.Length > 80 ? $"{text[..60]}…)" : text;
    }

    [GeneratedRegex(@"(\.0*\d{4})\d{8,}")]
    private static partial Regex LongDecimal();
}
