using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Sojourn.Reports;

/// <summary>SVG elements. Text inherits the colour of the page, so it suits light and dark themes.</summary>
internal static class Svg
{
    public const int FontSize = 13;

    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    /// <summary>Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.</summary>
    public static IReadOnlyList<string> Palette { get; } =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

    /// <summary>An element. Coordinates are rounded to a tenth of a pixel, which keeps the file small.</summary>
    public static XElement Element(string name, (string Name, object Value)[] attributes, params object?[] content) => new(
        Space + name,
        attributes.Select(each => new XAttribute(each.Name, each.Value is double x ? Math.Round(x, 1) : each.Value)),
        content);

    /// <summary>Text whose baseline starts at the point, unless its style anchors it otherwise.</summary>
    public static XElement Label(double x, double y, string text, params (string, object)[] style) =>
        Element("text", [("x", x), ("y", y), .. style], Text(text));

    public static XElement Root(double width, double height, string title, params object?[] content) => Element(
        "svg",
        [
            ("viewBox", Invariant($"0 0 {width:0} {height:0}")),
            ("role", "img"),
            ("aria-label", Text(title)),
            ("font-family", "Helvetica, Arial, sans-serif"),
            ("font-size", FontSize),
            ("fill", "currentColor"),
        ],
        content);

    /// <summary>Restyles OxyPlot's SVG, and removes its clip paths, whose ids would clash on a page.</summary>
    public static XElement FromOxyPlot(string drawing, double width, double height, string title)
    {
        var root = XElement.Parse(drawing);
        root.Descendants().Where(element => element.Name.LocalName == "defs").Remove();
        foreach (var attribute in root.Descendants().Attributes().ToList())
        {
            if (attribute.Name.LocalName is "clip-path" or "font-family" or "font-size" or "font-weight")
                attribute.Remove();
            else
                attribute.Value = attribute.Value.Replace("black", "currentColor", StringComparison.Ordinal);
        }

        return Root(width, height, title, root.Elements());
    }

    /// <summary>A figure as a file of its own, in a grey that reads on white and on black.</summary>
    public static string Standalone(Figure figure)
    {
        const int Headroom = 26, LineHeight = 16;
        var size = Array.ConvertAll(figure.Drawing.Attribute("viewBox")!.Value.Split(' '), XmlConvert.ToDouble);
        var (width, bottom) = (size[2], size[3] + Headroom);
        var letters = (int)width / 6;
        var caption = string.IsNullOrEmpty(figure.Caption) ? [] : TextWidth.Wrap(Text(figure.Caption), letters);
        var file = Root(
            width, bottom + LineHeight * caption.Count + 6, figure.Title,
            Label(4, 18, Shorten(Text(figure.Title), letters - 12), ("font-weight", "bold")),
            Element("g", [("transform", $"translate(0 {Headroom})")], figure.Drawing.Elements()),
            caption.Select((line, row) => Label(4, bottom + LineHeight * (row + 1), line, ("font-size", 12))));
        file.Add(new XAttribute("width", Math.Round(1.3 * width)), new XAttribute("color", "#767b82"));
        return file + "\n";
    }

    /// <summary>Users' text, with the characters that XML forbids replaced.</summary>
    public static string Text(string text) => string.Concat(
        PlainText.Visible(text).EnumerateRunes()
            .Select(rune => rune.Value is 0xfffe or 0xffff ? Rune.ReplacementChar : rune));

    /// <summary>Cuts out the middle, since names that begin alike often differ at the end.</summary>
    public static string Shorten(string text, int most) =>
        new StringInfo(text) is var letters && letters.LengthInTextElements > most
            ? $"{letters.SubstringByTextElements(0, most / 2 - 1)}…"
                + letters.SubstringByTextElements(letters.LengthInTextElements - most / 2)
            : text;
}
