using System.Text.RegularExpressions;

namespace Sojourn.Models;

/// <summary>The lines of backticks or tildes that come along with a model copied from Markdown.</summary>
internal static partial class MarkdownFence
{
    [GeneratedRegex(@"(?<=^|[\r\n])(?<indent>[ \t]*)(?:```|~~~)[^\r\n]*")]
    private static partial Regex Fence { get; }

    /// <summary>
    /// Empties those lines, so that the others keep their numbers. One that is indented further than the first line
    /// is part of a value, unless it closes a text that began with a fence.
    /// </summary>
    public static string Remove(string text)
    {
        if (!text.Contains("```", StringComparison.Ordinal) && !text.Contains("~~~", StringComparison.Ordinal))
            return text;
        var leadingSpace = text.AsSpan(0, text.Length - text.AsSpan().TrimStart().Length);
        var margin = leadingSpace.Length - 1 - leadingSpace.LastIndexOfAny('\r', '\n');
        var end = Fence.Match(text).Index <= leadingSpace.Length ? text.AsSpan().TrimEnd().Length : int.MaxValue;
        return Fence.Replace(
            text, line => line.Groups["indent"].Length <= margin || line.Index + line.Length >= end ? "" : line.Value);
    }
}
