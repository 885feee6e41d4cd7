using static Sojourn.Models.Quantity;

namespace Sojourn.Models;

/// <summary>Text of the form <c>name(key=value, key=[a, b])</c>. An argument without a key has the key "".</summary>
internal sealed record CallSyntax(string Name, IReadOnlyList<CallSyntax.Argument> Arguments)
{
    public string this[string key] => Find(key)!;

    public static CallSyntax Parse(string text)
    {
        text = text.Trim();
        var open = text.IndexOf('(', StringComparison.Ordinal);
        if (open < 0)
            return new(text, []);
        if (text[^1] != ')')
            throw new ModelException($"{Quote(text)} does not end in \")\". Close the bracket, and put nothing after it.");
        return new(text[..open].Trim(), [.. Split(text[(open + 1)..^1]).Select(ReadArgument)]);
    }

    /// <summary>The items of a list such as <c>[1, 2]</c>.</summary>
    public static List<string> Items(string list) =>
        list is ['[', .. var inside, ']']
            ? Split(inside)
            : throw new ModelException($"{Quote(list)} is not a list. Write one as [0.3, 0.7].");

    /// <summary>Text as an argument that reads back the same.</summary>
    public static string Escape(string text) =>
        text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.' or '/')
            ? text
            : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string Unescape(string text) =>
        text is ['"' or '\'', .. var inside, var last] && last == text[0]
            ? inside.Replace($"{last}{last}", $"{last}", StringComparison.Ordinal)
            : text;

    public string? Find(string key) => Arguments.FirstOrDefault(argument => argument.Key == key)?.Value;

    /// <summary>Whether the keys are just these, in any order.</summary>
    public bool Has(params string[] keys) => Arguments.Count == keys.Length && keys.All(key => Find(key) is not null);

    private static Argument ReadArgument(string text)
    {
        var sign = text.AsSpan().IndexOfAny("=\"'[");
        return sign >= 0 && text[sign] == '=' ? new(Keyword.Fold(text[..sign]), text[(sign + 1)..].Trim()) : new("", text);
    }

    /// <summary>Splits at the commas that are outside brackets and quotes.</summary>
    private static List<string> Split(string text)
    {
        var parts = new List<string>();
        var (start, depth) = (0, 0);
        var (quote, previous) = ('\0', ',');
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (quote != '\0')
                quote = c == quote ? '\0' : quote;
            else if (c is '"' or '\'' && (previous is ',' or '=' or '[' || previous == c))
                quote = c;
            else if (c is '[' or '(' or '{' or ']' or ')' or '}')
                depth += c is '[' or '(' or '{' ? 1 : -1;
            else if (c == ',' && depth == 0)
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }

            previous = c == ' ' ? previous : c;
        }

        if (depth != 0 || quote != '\0')
            throw new ModelException($"The brackets or quotes in {Quote(text)} do not pair up. Close each one.");
        if (text[start..].Trim() is { Length: > 0 } last)
            parts.Add(last);
        return parts;
    }

    public sealed record Argument(string Key, string Value);
}
