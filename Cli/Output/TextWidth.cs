using System.Text;
using Spectre.Console;

namespace Sojourn.Cli;

/// <summary>Measures and wraps text by the columns that it takes in a terminal.</summary>
internal static class TextWidth
{
    /// <summary>
    /// Before the combining marks, each character takes one column; only other text needs the width tables loaded.
    /// </summary>
    public static int Of(string text)
    {
        foreach (var c in text)
        {
            if (c >= '\u0300' && c is not ('–' or '∞'))
                return OfAnyScript(text);
        }

        return text.Length;
    }

    /// <summary>Breaks at spaces. A word wider than the line stays whole.</summary>
    public static List<string> Wrap(string text, int width)
    {
        if (Of(text) <= width)
            return [text];
        var (lines, line, used) = (new List<string>(), new StringBuilder(), -1);
        foreach (var word in text.Split(' '))
        {
            if (used > 0 && used + 1 + Of(word) > width)
            {
                lines.Add(line.ToString());
                (line, used) = (line.Clear(), -1);
            }

            line.Append(used < 0 ? "" : " ").Append(word);
            used += 1 + Of(word);
        }

        return [.. lines, line.ToString()];
    }

    private static int OfAnyScript(string text) => text.GetCellWidth();
}
