namespace Sojourn.Studies;

/// <summary>Keeps users' text from acting on whatever shows it.</summary>
internal static class PlainText
{
    /// <summary>Spells out, as \u001b, each character that would move the cursor or reorder the line.</summary>
    public static string Visible(string text)
    {
        for (var i = text.Length - 1; i >= 0; i--)
        {
            if (IsActive(text[i]))
                return string.Concat(text.Select(c => IsActive(c) ? $"\\u{(int)c:x4}" : c.ToString()));
        }

        return text;
    }

    /// <summary>A verdict or the like, as results spell it.</summary>
    public static string? Word(Enum? value) =>
        value is null ? null : System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    private static bool IsActive(char c) =>
        char.IsControl(c) || c is >= '\u2028' and <= '\u202e' or >= '\u2066' and <= '\u2069';
}
