using System.Text.RegularExpressions;

namespace Sojourn.Models;

/// <summary>What the name of a column says about it.</summary>
internal static partial class ColumnName
{
    /// <summary>The unit of time that ends a name such as duration_ms, talkSeconds or "Wait (min)".</summary>
    public static Unit? UnitOf(string name) => Words(name) switch
    {
        [.., "hh" or "h", "mm"] => Unit.Parse("h"),
        [.., "of", "day"] => null,
        [.., var last] when Unit.Find(last) is { Dimension: Dimension.Time } unit => unit,
        _ => null,
    };

    /// <summary>
    /// The place in <paramref name="stems"/> of the first that a word of the name has; a * stands for any ending.
    /// </summary>
    public static int? Rank(string name, string stems)
    {
        var words = Words(name);
        var index = Array.FindIndex(stems.Split(' '), stem => words.Exists(word =>
            stem[^1] == '*' ? word.StartsWith(stem[..^1], StringComparison.Ordinal) : word == stem));
        return index < 0 ? null : index;
    }

    private static List<string> Words(string name) =>
        [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();
}
