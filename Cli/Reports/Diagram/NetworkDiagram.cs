using System.Xml.Linq;
using static System.FormattableString;

namespace Sojourn.Cli;

/// <summary>A station as the diagram shows it.</summary>
internal sealed record Box(string Name, string Detail, double? Load, bool IsBottleneck);

/// <summary>A flow between two boxes, by their indices. Null is the outside.</summary>
internal sealed record Arrow(int? From, int? To, string Label);

/// <summary>Draws a network from top to bottom: arrivals, a box for each station, departures.</summary>
internal sealed class NetworkDiagram
{
    private const double BoxWidth = 144;
    private const double BoxHeight = 58;
    private const double RowHeight = 62;
    private const double LeastWidth = 480;

    private readonly IReadOnlyList<Box> _boxes;
    private readonly List<Arrow> _loops;
    private readonly List<Arrow> _arrows;
    private readonly Layers _layers;

    public NetworkDiagram(IReadOnlyList<Box> boxes, IReadOnlyList<Arrow> arrows)
    {
        _boxes = boxes;
        _loops = [.. arrows.Where(arrow => arrow.From == arrow.To)];
        _arrows = [.. arrows.Except(_loops)];
        var room = boxes.Select(
            (_, index) => BoxWidth + 16 + 2 * _loops.Where(loop => loop.From == index).Sum(loop => 20 + WidthOf(loop)));
        _layers = new(
            [IsOpen ? 80 : 0, .. room, IsOpen ? 80 : 0],
            [.. _arrows.Select(arrow => (arrow.From + 1 ?? 0, arrow.To + 1 ?? boxes.Count + 1, WidthOf(arrow) + 12))]);
    }

    private bool IsOpen => _arrows.Exists(arrow => arrow.From is null);

    public XElement Draw(string title)
    {
        var width = Math.Max(LeastWidth, _layers.Width);
        var top = _layers.Nodes.Min(node => YOf(node) - ReachOf(node));
        var bottom = _layers.Nodes.Max(node => YOf(node) + ReachOf(node));
        var ends = new[] { (Node: _layers.Nodes[0], Name: "arrivals"), (Node: _layers.Nodes[^1], Name: "departures") }
            .Where(end => _layers.Paths.Any(path => path.Contains(end.Node)));
        var transform = Invariant($"translate({(width - _layers.Width) / 2:0.#} {6 - top:0.#})");
        return Svg.Root(width, bottom - top + 12, title, Svg.Element(
            "g", new { transform, text_anchor = "middle" },
            _arrows.Zip(_layers.Paths, DrawArrow), _loops.Select(DrawLoop), _boxes.Select(DrawBox),
            ends.Select(end => Label(end.Node.X, YOf(end.Node), end.Name, new XAttribute("font-style", "italic")))));
    }

    private static double WidthOf(Arrow arrow) => LetterWidths.Of(arrow.Label) + 4;

    private static double YOf(Layers.Place place) => place.Row * RowHeight;

    private static XElement Label(double x, double middle, string text, XAttribute? style = null) =>
        Svg.Element("text", new { x, y = middle + 4.5 }, style, Svg.Text(text));

    private static XElement Stroke(string path) =>
        Svg.Element("path", new { d = path, fill = "none", stroke = "currentColor", stroke_width = 1.2, opacity = 0.7 });

    /// <summary>An arrowhead whose tip is at the point, heading that many degrees clockwise from straight down.</summary>
    private static XElement Head(double x, double y, int turn) =>
        Svg.Element(
            "path", new { d = "M0 0l-4 -8h8z", transform = Invariant($"translate({x:0.#} {y:0.#}) rotate({turn})") });

    /// <summary>Half the height that a place takes.</summary>
    private double ReachOf(Layers.Place place) =>
        place == _layers.Nodes[0] || place == _layers.Nodes[^1] ? 12 : place.Row % 2 == 0 ? BoxHeight / 2 : 9;

    /// <summary>
    /// Where an edge meets a node. The edges on one side spread along it, in the order of where they lead.
    /// </summary>
    private double PortOf(Layers.Place node, Layers.Place next)
    {
        var side = _layers.Paths.Where(path => path[0] == node).Select(path => path[1])
            .Concat(_layers.Paths.Where(path => path[^1] == node).Select(path => path[^2]))
            .Where(place => place.Row == next.Row).OrderBy(place => place.X).ToList();
        var spacing = Math.Min(56, Math.Min(node.Width, BoxWidth - 20) / side.Count);
        return node.X + (side.IndexOf(next) - (side.Count - 1) / 2.0) * spacing;
    }

    private XElement[] DrawArrow(Arrow arrow, Layers.Place[] path)
    {
        var down = Math.Sign(path[1].Row - path[0].Row);
        var (x, y) = (PortOf(path[0], path[1]), YOf(path[0]) + down * ReachOf(path[0]));
        var steps = Invariant($"M{x:0.#} {y:0.#}");
        foreach (var place in path.Skip(1))
        {
            var isEnd = place == path[^1];
            var nextX = isEnd ? PortOf(place, path[^2]) : place.X;
            var nextY = YOf(place) - down * (ReachOf(place) + (isEnd ? 7 : 0));
            steps += Invariant($"C{x:0.#} {(y + nextY) / 2:0.#} {nextX:0.#} {(y + nextY) / 2:0.#} {nextX:0.#} {nextY:0.#}");
            (x, y) = (nextX, YOf(place) + (isEnd ? -down : down) * ReachOf(place));

            // The line breaks where its label stands.
            steps += Invariant($"{(place == path[1] && arrow.Label.Length > 0 ? 'M' : 'L')}{x:0.#} {y:0.#}");
        }

        return [Stroke(steps), Head(x, y, down > 0 ? 0 : 180), Label(path[1].X, YOf(path[1]), arrow.Label)];
    }

    private XElement[] DrawLoop(Arrow loop)
    {
        var node = _layers.Nodes[loop.From!.Value + 1];
        var (x, y) = (node.X + BoxWidth / 2, YOf(node));
        return
        [
            Stroke(Invariant($"M{x:0.#} {y + 12:0.#}h10a12 12 0 0 0 0 -24h-4")), Head(x, y - 12, 90),
            Label(x + 28, y, loop.Label, new XAttribute("text-anchor", "start")),
        ];
    }

    private XElement DrawBox(Box box, int index)
    {
        var (node, color) = (_layers.Nodes[index + 1], Svg.Palette[box.IsBottleneck ? 1 : 0]);
        var (x, y) = (node.X - BoxWidth / 2, YOf(node) - BoxHeight / 2);
        var (filled, edge) = (BoxWidth * Math.Min(1, box.Load ?? 0), box.IsBottleneck ? 3 : 1.2);
        var load = box.Load is { } known ? $"load {Digits.Of(known, 3)}{(box.IsBottleneck ? ", bottleneck" : "")}" : "";
        return Svg.Element(
            "g", new { font_size = 12, stroke_width = edge },
            Svg.Element("title", new { }, Svg.Text(box.Name)),
            Svg.Element("rect", new { x, y, width = filled, height = BoxHeight, rx = 4, fill = color, opacity = 0.2 }),
            Svg.Element("rect", new { x, y, width = BoxWidth, height = BoxHeight, rx = 4, fill = "none", stroke = color }),
            Label(node.X, y + 13, Svg.Shorten(box.Name, 18), new XAttribute("font-weight", "bold")),
            Label(node.X, y + 29, Svg.Shorten(box.Detail, 23)),
            Label(node.X, y + 45, load));
    }
}
