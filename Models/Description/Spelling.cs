namespace Sojourn.Models;

/// <summary>Messages for a name that is not known.</summary>
internal static class Spelling
{
    private const int MostListed = 20;
    private const int LongestCompared = 100;

    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        var names = known.ToList();
        var remedy = Nearest(name, names) is { } nearest
            ? $"Did you mean \"{nearest}\"?"
            : $"Use one of: {string.Join(", ", names.Take(MostListed))}{(names.Count > MostListed ? ", …" : ".")}";
        return $"There is no {kind} {Quantity.Quote(name)}. {remedy}";
    }

    private static string? Nearest(string name, List<string> names) =>
        name.Length > LongestCompared
            ? null
            : names.Where(other => other.Length <= LongestCompared)
                .Select(other => (Name: other, Edits: Edits(name.ToUpperInvariant(), other.ToUpperInvariant())))
                .Where(other => other.Edits <= Math.Max(1, name.Length / 3))
                .OrderBy(other => other.Edits)
                .Select(other => other.Name)
                .FirstOrDefault();

    /// <summary>Insertions, deletions, changes and swaps of neighbours that turn one word into the other.</summary>
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var change = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(change, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
