using Wcwidth;

namespace Sojourn.Reports;

/// <summary>Measures and wraps text by the columns that it takes in a terminal.</summary>
internal static class TextWidth
{
    /// <summary>
    /// Characters below U+0300 take one column each, so most text does not need the Unicode tables loaded.
    /// </summary>
    public static int Of(string text)
    {
        foreach (var c in text)
        {
            if (c >= '\u0300' && c is not ('–' or '∞'))
                return UnicodeCalculator.GetWidth(text);
        }

        return text.Length;
    }

    /// <summary>Breaks at spaces. A word wider than the line stays whole.</summary>
    public static List<string> Wrap(string text, int width)
    {
        if (Of(text) <= width)
            return [text];
        var words = text.Split(' ');
        List<string> lines = [words[0]];
        foreach (var word in words.Skip(1))
        {
            if (lines[^1].Length > 0 && Of(lines[^1]) + 1 + Of(word) > width)
                lines.Add(word);
            else
                lines[^1] += $" {word}";
        }

        return lines;
    }
}
