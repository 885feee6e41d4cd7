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

    /// <summary>The first chart of the page. If there is none, it throws with the given message.</summary>
    public string ToSvg(string noChart = "These results have no chart. Use ToHtml or ToText.") =>
        Svg.Standalone(ToPage().Figures.FirstOrDefault() ?? throw new ModelException(noChart));

    /// <summary>Adds the charts that stand above the tables.</summary>
    protected virtual void AddCharts(Page page) { }

    /// <summary>Writes the body of the page. A report overrides this to put its charts among its tables.</summary>
    protected virtual void WritePage(Page page)
    {
        AddCharts(page);
        page.Heading("Results");
        Write(page);
    }

    private Page ToPage()
    {
        var page = new Page(this);
        WritePage(page);
        return page;
    }
}
