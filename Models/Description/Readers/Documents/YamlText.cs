using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Sojourn.Models;

/// <summary>Turns YAML, and so JSON, into nodes that know their lines. No other type touches the YAML library.</summary>
internal sealed class YamlText(IParser parser, string file, bool hasLines)
{
    private const int MostDepth = 32;

    private static readonly MemoryLimit Characters = new(16 << 20, BytesEach: 64);
    private static readonly MemoryLimit Values = new(2_000_000, BytesEach: 1024);

    private readonly Dictionary<AnchorName, (Node Node, int Values)> _anchors = [];

    // An alias counts for all the values that it stands for.
    private int _values;

    public static int MostCharacters => Characters.Most;

    public static Node Parse(string text, string file, bool hasLines = true)
    {
        if (text.Length > MostCharacters)
        {
            throw new Origin(file).Fault(
                $"The model is over {MostCharacters >> 20} MB, which is {Characters.Name}. "
                + $"If it is a log, use {OptionNames.Fit}.",
                cause: Characters.Cause);
        }

        // Text copied from a page or a document has no-break spaces that look like any other.
        text = MarkdownFence.Remove(text.TrimStart('\uFEFF').Replace('\u00A0', ' '));

        // JSON may be indented with tabs, which YAML forbids. A JSON string cannot hold a raw tab.
        if (text.AsSpan().TrimStart() is ['{', ..])
            text = text.Replace('\t', ' ');
        var parser = new Parser(new StringReader(text));
        var reader = new YamlText(parser, file, hasLines);
        try
        {
            return reader.Document();
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException or ArgumentException)
        {
            // The library may point at the start of the enclosing mapping, so take the furthest place reached.
            var mark = new[] { (fault as YamlException)?.End, parser.Current?.End }.MaxBy(end => end?.Index) ?? Mark.Empty;
            var tab = Array.FindIndex(
                text.Split('\n'), line => line.TrimStart(' ') is ['\t', ..] && line.Trim() is [not '#', ..]);
            var remedy = tab >= 0
                ? "Indent with spaces, not tabs"
                : "Check the indentation, the brackets and quotes, and the space after each colon";
            var reason = fault is YamlException ? $" {fault.Message.TrimEnd('.')}." : "";
            throw reader.At(tab >= 0 ? new(0, tab + 1, 1) : mark)
                .Fault($"This is not valid YAML or JSON.{reason} {remedy}.", cause: fault);
        }
    }

    private Origin At(Mark mark) => new(file, hasLines ? mark.Line : 0);

    private Node Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            return new(new(file));
        var root = Value(depth: 0, inBraces: false);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            if (!Value(depth: 0, inBraces: false).IsEmpty)
                throw At(start.Start).Fault("A second document starts here. Keep one model in each file.");
            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Node Value(int depth, bool inBraces)
    {
        var start = parser.Consume<ParsingEvent>();
        var origin = At(start.Start);
        if (depth > MostDepth)
            throw origin.Fault($"The nesting is over {MostDepth} levels deep, which is the limit. A model needs about six.");
        var before = _values++;
        var node = start switch
        {
            AnchorAlias alias => Alias(alias, origin),
            Scalar scalar => Text(scalar, origin, inBraces),
            SequenceStart => List(origin, depth),
            _ => Mapping(origin, depth, start is MappingStart { Style: MappingStyle.Flow }),
        };
        if (_values > Values.Most)
        {
            throw origin.Fault(
                $"With its aliases expanded the model has over {Values.Most} values, which is {Values.Name}. "
                + "Make it smaller.",
                cause: Values.Cause);
        }

        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor })
            _anchors[anchor] = (node, _values - before);
        return node;
    }

    private Node Alias(AnchorAlias alias, Origin origin)
    {
        if (!_anchors.TryGetValue(alias.Value, out var target))
            throw origin.Fault($"The alias *{alias.Value} has no finished anchor before it. Define &{alias.Value} first.");
        _values += target.Values;
        return target.Node;
    }

    private static Node Text(Scalar scalar, Origin origin, bool inBraces)
    {
        var (text, isPlain) = (scalar.Value, scalar.Style == ScalarStyle.Plain);
        if (isPlain && inBraces && text.AsSpan().Count('(') > text.AsSpan().Count(')'))
        {
            throw origin.Fault(
                $"{Quantity.Quote(text)} is cut short: inside {{ }} a comma or a square bracket ends the value. " +
                "Put the whole value in quotes, or on a line of its own without the braces.");
        }

        return new(origin) { Text = isPlain && text is "" or "~" or "null" ? null : text };
    }

    private Node List(Origin origin, int depth)
    {
        var items = new List<Node>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Value(depth + 1, inBraces: false));
        return new(origin) { Items = items };
    }

    private Node Mapping(Origin origin, int depth, bool inBraces)
    {
        var (entries, merged) = (new OrderedDictionary<string, Node.Entry>(), new List<Node.Entry>());
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Value(depth + 1, inBraces: false);
            var name = key.Text ?? throw key.Origin.Fault("This key is not a name. Use plain text, or put it in quotes.");
            var value = Value(depth + 1, inBraces);
            if (inBraces && value.IsEmpty && name is [>= '0' and <= '9', ..])
            {
                throw key.Origin.Fault(
                    $"{Quantity.Quote(name)} stands alone: inside {{ }} a comma ends the value. Use a point for decimals.");
            }

            if (name == "<<")
                merged.AddRange((value.Items ?? [value]).SelectMany(MergedEntries));
            else if (!entries.TryAdd(name, new(name, key.Origin, value)))
            {
                throw key.Origin.Fault(
                    $"The key \"{name}\" is a duplicate of that on line {entries[name].Origin.Line}. Remove or rename one.");
            }
        }

        foreach (var entry in merged)
            entries.TryAdd(entry.Key, entry);
        return new(origin) { Entries = [.. entries.Values] };
    }

    private static IEnumerable<Node.Entry> MergedEntries(Node source) =>
        source.Entries ?? throw source.Origin.Fault("The merge key << takes keys. Give it the alias of a mapping.");
}
