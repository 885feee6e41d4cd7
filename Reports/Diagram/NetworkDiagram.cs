using System.Xml.Linq;

namespace Sojourn.Reports;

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
    private readonly LayeredLayout _layout;

    public NetworkDiagram(IReadOnlyList<Box> boxes, IReadOnlyList<Arrow> arrows)
    {
        _boxes = boxes;
        _loops = [.. arrows.Where(arrow => arrow.From == arrow.To)];
        _arrows = [.. arrows.Except(_loops)];
        var room = boxes.Select(
            (_, index) => BoxWidth + 16 + 2 * _loops.Where(loop => loop.From == index).Sum(loop => 20 + WidthOf(loop)));
        _layout = new(
            [IsOpen ? 80 : 0, .. room, IsOpen ? 80 : 0],
            [.. _arrows.Select(arrow => (arrow.From + 1 ?? 0, arrow.To + 1 ?? boxes.Count + 1, WidthOf(arrow) + 12))]);
    }

    private bool IsOpen => _arrows.Exists(arrow => arrow.From is null);

    public XElement Draw(string title)
    {
        var width = Math.Max(LeastWidth, _layout.Width);
        var top = _layout.Nodes.Min(node => YOf(node) - HalfHeight(node));
        var bottom = _layout.Nodes.Max(node => YOf(node) + HalfHeight(node));
        var ends = new[] { (Node: _layout.Nodes[0], Name: "arrivals"), (Node: _layout.Nodes[^1], Name: "departures") }
            .Where(end => _layout.Paths.Any(path => path.Contains(end.Node)));
        var transform = Invariant($"translate({(width - _layout.Width) / 2:0.#} {6 - top:0.#})");
        return Svg.Root(width, bottom - top + 12, title, Svg.Element(
            "g", [("transform", transform), ("text-anchor", "middle")],
            _arrows.Zip(_layout.Paths, DrawArrow), _loops.Select(DrawLoop), _boxes.Select(DrawBox),
            ends.Select(end => Label(end.Node.X, YOf(end.Node), end.Name, ("font-style", "italic")))));
    }

    private static double WidthOf(Arrow arrow) => TextMeasurer.Of(arrow.Label) + 4;

    private static double YOf(Slot slot) => slot.Row * RowHeight;

    private static XElement Label(double x, double middle, string text, params (string, object)[] style) =>
        Svg.Label(x, middle + 4.5, text, style);

    private static XElement Stroke(string path) => Svg.Element(
        "path", [("d", path), ("fill", "none"), ("stroke", "currentColor"), ("stroke-width", 1.2), ("opacity", 0.7)]);

    /// <summary>Its tip is at the point, and it points that many degrees clockwise from straight down.</summary>
    private static XElement Arrowhead(double x, double y, int turn) => Svg.Element(
        "path", [("d", "M0 0l-4 -8h8z"), ("transform", Invariant($"translate({x:0.#} {y:0.#}) rotate({turn})"))]);

    private double HalfHeight(Slot slot) =>
        slot == _layout.Nodes[0] || slot == _layout.Nodes[^1] ? 12 : slot.Row % 2 == 0 ? BoxHeight / 2 : 9;

    /// <summary>The x at which an edge meets a node. Edges on one side are ordered so that they do not cross.</summary>
    private double PortOf(Slot node, Slot next)
    {
        var side = _layout.Paths.Where(path => path[0] == node).Select(path => path[1])
            .Concat(_layout.Paths.Where(path => path[^1] == node).Select(path => path[^2]))
            .Where(slot => slot.Row == next.Row).OrderBy(slot => slot.X).ToList();
        var spacing = Math.Min(56, Math.Min(node.Width, BoxWidth - 20) / side.Count);
        return node.X + (side.IndexOf(next) - (side.Count - 1) / 2.0) * spacing;
    }

    private XElement[] DrawArrow(Arrow arrow, Slot[] path)
    {
        var down = Math.Sign(path[1].Row - path[0].Row);
        var (x, y) = (PortOf(path[0], path[1]), YOf(path[0]) + down * HalfHeight(path[0]));
        var steps = Invariant($"M{x:0.#} {y:0.#}");
        foreach (var slot in path.Skip(1))
        {
            var isEnd = slot == path[^1];
            var nextX = isEnd ? PortOf(slot, path[^2]) : slot.X;
            var nextY = YOf(slot) - down * (HalfHeight(slot) + (isEnd ? 7 : 0));
            steps += Invariant($"C{x:0.#} {(y + nextY) / 2:0.#} {nextX:0.#} {(y + nextY) / 2:0.#} {nextX:0.#} {nextY:0.#}");
            (x, y) = (nextX, YOf(slot) + (isEnd ? -down : down) * HalfHeight(slot));

            // The line breaks where its label stands.
            steps += Invariant($"{(slot == path[1] && arrow.Label.Length > 0 ? 'M' : 'L')}{x:0.#} {y:0.#}");
        }

        return [Stroke(steps), Arrowhead(x, y, down > 0 ? 0 : 180), Label(path[1].X, YOf(path[1]), arrow.Label)];
    }

    private XElement[] DrawLoop(Arrow loop)
    {
        var node = _layout.Nodes[loop.From!.Value + 1];
        var (x, y) = (node.X + BoxWidth / 2, YOf(node));
        return
        [
            Stroke(Invariant($"M{x:0.#} {y + 12:0.#}h10a12 12 0 0 0 0 -24h-4")), Arrowhead(x, y - 12, 90),
            Label(x + 28, y, loop.Label, ("text-anchor", "start")),
        ];
    }

    private XElement DrawBox(Box box, int index)
    {
        var node = _layout.Nodes[index + 1];
        var color = Svg.Palette[box.IsBottleneck ? 1 : 0];
        var (x, y) = (node.X - BoxWidth / 2, YOf(node) - BoxHeight / 2);
        var load = box.Load is { } known ? $"load {Digits.Of(known, 3)}{(box.IsBottleneck ? ", bottleneck" : "")}" : "";
        return Svg.Element(
            "g", [("font-size", 12), ("stroke-width", box.IsBottleneck ? 3 : 1.2)],
            Svg.Element("title", [], Svg.Text(box.Name)),
            Rectangle(BoxWidth * Math.Min(1, box.Load ?? 0), ("fill", color), ("opacity", 0.2)),
            Rectangle(BoxWidth, ("fill", "none"), ("stroke", color)),
            Label(node.X, y + 13, Svg.Shorten(box.Name, 18), ("font-weight", "bold")),
            Label(node.X, y + 29, Svg.Shorten(box.Detail, 23)),
            Label(node.X, y + 45, load));

        XElement Rectangle(double width, params (string, object)[] style) =>
            Svg.Element("rect", [("x", x), ("y", y), ("width", width), ("height", BoxHeight), ("rx", 4), .. style]);
    }
}
