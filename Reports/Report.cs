using Sojourn.Models;

namespace Sojourn.Reports;

/// <summary>How one kind of result is shown. Its text and its page share the tables and sentences.</summary>
internal abstract class Report
{
    public abstract string Title { get; }

    /// <summary>The sentences that open the page.</summary>
    public abstract IEnumerable<Cell> Summary { get; }

    public virtual IReadOnlyList<string> Warnings => [];

    /// <summary>The seed that reproduces the numbers; null if no single seed does.</summary>
    public abstract long? Seed { get; }

    /// <summary>Writes the tables and sentences, without the warnings.</summary>
    public abstract void Write(IReportWriter writer);

    public string ToText()
    {
        using var text = new StringWriter { NewLine = "\n" };
        var writer = new TextReportWriter(text);
        Write(writer);
        foreach (var warning in Warnings)
            writer.Say($"warning: {warning}");
        return text.ToString();
    }

    /// <summary>The page, which ends with the command that reproduces it, if there is one.</summary>
    public string ToHtml(string? command = null) => ToPage().ToHtml(command);

    public string ToSvg() => Svg.Standalone(
        ToPage().Figures.FirstOrDefault() ?? throw new ModelException("These results have no chart. Use ToHtml or ToText."));

    public Page ToPage()
    {
        var page = new Page(this);
        Fill(page);
        return page;
    }

    /// <summary>Writes the body of the page. A report that overrides it usually adds its charts first.</summary>
    protected virtual void Fill(Page page)
    {
        page.Heading("Results");
        Write(page);
    }
}
