namespace Sojourn.Models;

/// <summary>
/// Finds what a key such as <c>stations.web.servers</c>, <c>web.servers</c> or <c>servers</c> means, and sets it.
/// </summary>
internal static class Overrides
{
    private const int MostListed = 8;

    private static readonly string[] Sections = ["stations", "classes"];

    /// <summary>The full path of the one place that the key can mean.</summary>
    public static string[] Resolve(Node document, string key)
    {
        var words = key.Split('.', StringSplitOptions.TrimEntries);
        if (words is [var only] && Keyword.Fold(only) is "name" or "format")
            return [Keyword.Fold(only)];
        var section = words.Length > 1 ? Array.Find(Sections, section => Keyword.Same(section, words[0])) : null;
        var paths = section is null
            ? Sections.SelectMany(section => Named(document, section, words)).ToList()
            : [.. Named(document, section, words[1..])];
        if (paths.Count == 0)
            paths = section is null ? Bare(document, words) : throw Unknown(document, section, words[1..]);
        return paths switch
        {
            [var path] => path,
            [] =>
                throw new ModelException(
                    $"No station or class of this model takes \"{key}\". Give the full path, from stations or classes."),
            _ => throw new ModelException(
                $"\"{key}\" matches {paths.Count} keys. Use one of: " +
                $"{string.Join(", ", paths.Take(MostListed).Select(path => string.Join('.', path)))}" +
                (paths.Count > MostListed ? ", …" : ".")),
        };
    }

    /// <summary>Sets a value, or takes it out if it is null. It displaces the keys that it is an alternative to.</summary>
    public static Node Apply(Node document, string[] path, Node? value)
    {
        if (path is not [var section, var name, var key] || value is null)
            return document.With(path, value);

        // A new rate rescales the existing distribution: it must not turn Erlang arrivals into Poisson ones.
        var distributionKey = key switch { "arrival_rate" => "interarrival", "service_rate" => "service", _ => null };
        if (distributionKey is not null && value.Text is not null && document.At(section, name, distributionKey) is { } node)
        {
            return node.Text is null
                ? throw new ModelException(
                    $"\"{name}\" has a service for each class. Set one, "
                    + $"as in {section}.{name}.service.CLASS=exp(rate={value.Text}).")
                : document.With([section, name, distributionKey], value with { Text = node.Text, Rate = value.Text });
        }

        string[] rivals = key switch
        {
            "arrival_rate" or "interarrival" or "replay" => ["arrival_rate", "interarrival", "replay"],
            "service" or "service_rate" => ["service", "service_rate"],
            _ => [],
        };
        return rivals.Where(rival => rival != key)
            .Aggregate(document, (rest, rival) => rest.With([section, name, rival], null)).With(path, value);
    }

    private static string[] KeysOf(string section) =>
        section == "stations" ? ModelReader.StationKeys : ModelReader.ClassKeys;

    /// <summary>The paths for words that begin with the name of a station or class, which may itself hold dots.</summary>
    private static IEnumerable<string[]> Named(Node document, string section, string[] words) =>
        from length in Enumerable.Range(1, Math.Max(0, words.Length - 1))
        let owner = document.At(section)?.Find(string.Join('.', words[..length]))
        where owner is not null && KeysOf(section).Any(key => Keyword.Same(key, words[length]))
        select PathIn(section, owner, words[length..]);

    private static List<string[]> Bare(Node document, string[] words)
    {
        if (words.Length > 1 && Array.Find(Sections, section => document.At(section, words[0]) is not null) is { } named)
            throw Unknown(document, named, words);

        // Before a dot, an unknown word may as well be a misspelt station or class.
        var names = Sections.SelectMany(section => words.Length > 1 ? document.At(section)?.Entries ?? [] : []);
        var key = Keyword.Among("key", words[0], [.. Sections.SelectMany(KeysOf), .. names.Select(owner => owner.Key)]);
        var section = Array.Find(Sections, section => KeysOf(section).Contains(key))!;
        var owners = document.At(section)?.Entries ?? [];
        var takers = owners.Where(owner => owners.Count == 1 || Takes(owner.Value, key));
        return [.. takers.Select(owner => PathIn(section, owner, words))];
    }

    /// <summary>A pure delay has no queue to size or order, and a closed class has no arrivals.</summary>
    private static bool Takes(Node owner, string key) => key switch
    {
        "servers" or "capacity" or "discipline" => !Quantity.IsInfinity(owner.At("servers")?.Text ?? ""),
        "arrival_rate" or "interarrival" or "batch" or "sources" => owner.At("population") is null,
        "population" => owner.At("population") is not null,
        _ => true,
    };

    private static string[] PathIn(string section, Node.Entry owner, string[] words) =>
        [section, owner.Key, Keyword.Fold(words[0]), .. Below(owner.Value.At(words[0]), words[1..])];

    /// <summary>Joins the words that make up one existing key, such as the 8.5h of a schedule.</summary>
    private static string[] Below(Node? node, string[] words)
    {
        for (var length = words.Length; length > 0; length--)
        {
            if (node?.Find(string.Join('.', words[..length])) is { } entry)
                return [entry.Key, .. Below(entry.Value, words[length..])];
        }

        return words is [[>= '0' and <= '9', ..], [>= '0' and <= '9', ..]] ? [string.Join('.', words)] : words;
    }

    private static ModelException Unknown(Node document, string section, string[] words)
    {
        var kind = section == "stations" ? "station" : "class";
        return new(
            document.At(section, words[0]) is null
                ? Spelling.Unknown(kind, words[0], document.At(section)?.Entries?.Select(owner => owner.Key) ?? [])
                : words.Length > 1 ? Spelling.Unknown($"{kind} key", words[1], KeysOf(section))
                : $"\"{words[0]}\" is a whole {kind}. "
                    + $"Name one of its keys, as in {section}.{words[0]}.{KeysOf(section)[0]}.");
    }
}
