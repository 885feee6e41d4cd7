using System.Xml.Linq;

namespace Sojourn.Cli.Tests;

/// <summary>A command's page, read back, and what the command printed.</summary>
internal sealed record Report(Printed Printed, string Source)
{
    /// <summary>
    /// The body is written as well-formed XML, so any text that had become markup would show as an element.
    /// </summary>
    public XElement Body { get; } = XElement.Parse(
        Source[Source.IndexOf("<body>", StringComparison.Ordinal)..Source.LastIndexOf("</html>", StringComparison.Ordinal)]);

    public string Answer => Body.Descendants("div").First(div => div.Attribute("class")?.Value == "answer").Value;

    public string[] Titles => [.. Body.Descendants("h3").Select(title => title.Value)];

    public static Report Of(string line, params string[] more)
    {
        using var scratch = new Scratch();
        var printed = Shell.Run(line, [.. more, "--report", scratch.PathOf("page.html")]).Succeeded();
        Assert.Equal([scratch.PathOf("page.html")], Directory.GetFiles(scratch.Folder));
        return new(printed, File.ReadAllText(scratch.PathOf("page.html")));
    }

    public static string[] TextsOf(XElement drawing) =>
        [.. drawing.Descendants().Where(each => each.Name.LocalName == "text").Select(text => text.Value)];

    /// <summary>The labels in the figure whose title starts so.</summary>
    public string[] Labels(string title) =>
        TextsOf(
            Body.Descendants("figure")
                .First(figure => figure.Element("h3").Value.StartsWith(title, StringComparison.Ordinal)));
}
