using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Sojourn.Models.Tests;

namespace Sojourn.Docs.Tests;

/// <summary>A page of the manual.</summary>
internal sealed class Page(string path)
{
    private static readonly MarkdownPipeline AsOnGitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document = Markdown.Parse(File.ReadAllText(path), AsOnGitHub);

    /// <summary>README.md and all of docs/, from the repository's root.</summary>
    public static IEnumerable<string> Names =>
        Directory.GetFiles(Repository.Root, "README.md")
            .Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Order();

    public IEnumerable<(int Line, string Language, string Text)> Blocks =>
        _document.Descendants<FencedCodeBlock>().Select(block => (block.Line + 1, block.Info, block.Lines.ToString()));

    public IEnumerable<string> InlineCode => _document.Descendants<CodeInline>().Select(code => code.Content);

    /// <summary>The relative links and images that lead to no file, or to no heading in it.</summary>
    public IEnumerable<string> BrokenLinks =>
        _document.Descendants<LinkInline>().Select(link => link.Url).Where(url => !url.Contains(':') && !Resolves(url));

    private bool Resolves(string url)
    {
        var parts = Uri.UnescapeDataString(url).Split('#', 2);
        var target = parts[0] is "" ? path : Path.Join(Path.GetDirectoryName(path), parts[0]);
        return Path.Exists(target)
            && (parts is not [_, var anchor] || Path.GetExtension(target) != ".md" || new Page(target).Has(anchor));
    }

    private bool Has(string anchor) =>
        _document.Descendants<HeadingBlock>().Any(heading => heading.GetAttributes().Id == anchor);
}
