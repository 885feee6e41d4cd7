using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>
/// What all drawings share. Their text takes the colour of its surroundings, so they suit light and dark pages.
/// </summary>
internal static class Svg
{
    public const int FontSize = 13;

    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    /// <summary>Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.</summary>
    public static IReadOnlyList<string> Palette { get; } =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

    /// <summary>An element whose attributes are the properties of an anonymous object, with _ for -.</summary>
    public static XElement Element(string name, object attributes, params object?[] content) => new(
        Space + name,
        attributes.GetType().GetProperties().Select(each => new XAttribute(
            each.Name.Replace('_', '-'),
            each.GetValue(attributes) is double number ? Math.Round(number, 1) : each.GetValue(attributes)!)),
        content);

    public static XElement Root(double width, double height, string title, params object?[] content) => Element(
        "svg",
        new
        {
            viewBox = FormattableString.Invariant($"0 0 {width:0} {height:0}"),
            role = "img",
            aria_label = Text(title),
            font_family = "Helvetica, Arial, sans-serif",
            font_size = FontSize,
            fill = "currentColor",
        },
        content);

    /// <summary>
    /// Takes over OxyPlot's drawing. Its clip paths go: their ids would clash on a page, and the axes hold every point.
    /// </summary>
    public static XElement Adopt(string drawing, double width, double height, string title)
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
        const int Headroom = 26, Leading = 16;
        var size = Array.ConvertAll(figure.Drawing.Attribute("viewBox")!.Value.Split(' '), XmlConvert.ToDouble);
        var (width, foot, letters) = (size[2], size[3] + Headroom, (int)size[2] / 6);
        var caption = string.IsNullOrEmpty(figure.Caption) ? [] : TextWidth.Wrap(Text(figure.Caption), letters);
        var file = Root(
            width, foot + Leading * caption.Count + 6, figure.Title,
            Element("text", new { x = 4, y = 18, font_weight = "bold" }, Shorten(Text(figure.Title), letters - 12)),
            Element("g", new { transform = $"translate(0 {Headroom})" }, figure.Drawing.Elements()),
            caption.Select(
                (line, row) => Element("text", new { x = 4, y = foot + Leading * (row + 1), font_size = 12 }, line)));
        file.Add(new XAttribute("width", Math.Round(1.3 * width)), new XAttribute("color", "#767b82"));
        return file + "\n";
    }

    /// <summary>Users' text, less what XML cannot hold.</summary>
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
