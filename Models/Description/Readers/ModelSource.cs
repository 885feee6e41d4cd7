using System.Security.Cryptography;
using System.Text;

namespace Sojourn.Models;

/// <summary>
/// The document behind a MODEL argument, before it is built. It is immutable: an override makes a new one.
/// </summary>
internal sealed class ModelSource
{
    private readonly Node _document;
    private readonly KendallNotation? _kendall;
    private readonly DataFiles _files;

    private ModelSource(Node document, KendallNotation? kendall, DataFiles files) =>
        (_document, _kendall, _files) = (document, kendall, files);

    /// <summary>A hash of the content, the overrides and the data files. Comments and layout do not count.</summary>
    public string Fingerprint
    {
        get
        {
            var text = new StringBuilder(
                $"{_kendall?.Arrivals}/{_kendall?.Service}/{string.Join('/', _kendall?.Sizes ?? [])}");
            Describe(_document, text.AppendJoin(' ', _files.Hashes(_document)));
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
        }
    }

    /// <summary>Opens a file if the argument names one or looks like a path, and otherwise reads Kendall notation.</summary>
    public static ModelSource Open(string modelArgument, KendallParameters? parameters = null)
    {
        var source = LooksLikePath(modelArgument) ? Load(modelArgument) : FromKendall(KendallNotation.Parse(modelArgument));
        foreach (var (key, value) in parameters?.Given() ?? [])
        {
            var origin = new Origin(OptionNames.OfKey(key));
            source = source.Set(key, new Node(origin) { Text = value }, origin);
        }
        source._kendall?.CheckLetters(source._document, source._files);
        return source;
    }

    public static ModelSource Load(string path) =>
        new(
            YamlText.Parse(TextFile.Head(path, YamlText.MostCharacters), path),
            null,
            new(Path.GetDirectoryName(path) ?? ""));

    /// <summary>
    /// Overrides a key, given by its full path or, where only one place takes it, bare. "none" takes it out.
    /// </summary>
    public ModelSource Set(string key, string value)
    {
        var origin = new Origin($"{key}={value}");
        var node = value.Trim() switch
        {
            ['{' or '[', ..] => YamlText.Parse(value, origin.Source, hasLines: false),
            var text when Keyword.Fold(text) is "none" or "null" => null,
            var text => new Node(origin) { Text = text.Length > 0 ? CallSyntax.Unescape(text) : null },
        };
        return Set(key, node, origin);
    }

    /// <summary>The full path that a key stands for, such as stations, web, servers.</summary>
    public IReadOnlyList<string> PathOf(string key) => Overrides.Resolve(_document, key);

    public Model Build() => ModelReader.Read(_kendall?.Complete(_document) ?? _document, _files);

    private static ModelSource FromKendall(KendallNotation kendall) => new(kendall.Outline(), kendall, new(folder: ""));

    private static bool LooksLikePath(string argument) =>
        File.Exists(argument) || Directory.Exists(argument) || argument is ['.' or '/' or '~', ..]
        || argument.Contains('\\', StringComparison.Ordinal)
        || (Path.GetExtension(argument) is [_, var first, ..] && char.IsLetter(first))
        || (argument.IndexOf('/', StringComparison.Ordinal) > 2 && Directory.Exists(Path.GetDirectoryName(argument)));

    private ModelSource Set(string key, Node? value, Origin origin)
    {
        // A file that is no model has a better fault to report than that the key is not in it.
        if (_document.At("stations")?.Entries is null || _document.At("classes")?.Entries is null)
            Build();
        var document = new Field(_document, origin, [])
            .Locate(() => Overrides.Apply(_document, Overrides.Resolve(_document, key), value));
        return new(document, _kendall, _files);
    }

    private static void Describe(Node node, StringBuilder text)
    {
        text.Append('(').Append(node.Text).Append('\0').Append(node.Rate);
        foreach (var item in node.Items ?? [])
            Describe(item, text);
        foreach (var entry in node.Entries ?? [])
            Describe(entry.Value, text.Append(entry.Key).Append('\0'));
        text.Append(')');
    }
}
