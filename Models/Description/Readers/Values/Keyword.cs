namespace Sojourn.Models;

/// <summary>Sojourn's own words, which match in any letter case and with a hyphen for an underscore.</summary>
internal static class Keyword
{
    public static string Fold(string word) => word.Trim().ToLowerInvariant().Replace('-', '_');

    public static bool Same(string a, string b) => Fold(a) == Fold(b);

    /// <summary>The known word that <paramref name="word"/> stands for.</summary>
    public static string Among(string kind, string word, IReadOnlyList<string> known) =>
        Choose(kind, word, known, name => [name]);

    public static T Choose<T>(string kind, string word, IReadOnlyList<T> choices, Func<T, IEnumerable<string>> names)
    {
        var folded = Fold(word);
        foreach (var choice in choices)
        {
            if (names(choice).Any(name => Fold(name) == folded))
                return choice;
        }

        throw new ModelException(Spelling.Unknown(kind, word, choices.SelectMany(names).Distinct()));
    }

    public static T Choose<T>(string kind, string word)
        where T : struct, Enum =>
        Choose(kind, word, Enum.GetValues<T>(), choice => [Fold(choice.ToString())]);

    public static Discipline Discipline(string word) =>
        Choose("discipline", word, Models.Discipline.BuiltIn, discipline => [discipline.Name, .. discipline.Aliases]);
}
