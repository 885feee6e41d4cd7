namespace Sojourn.Cli;

/// <summary>Prints results in the format that was asked for, and then their warnings on stderr.</summary>
internal sealed class Printer(Terminal terminal, string format, ReportFile? report)
{
    public static readonly string[] Formats = ["table", "json", "csv"];

    public bool HasReport => report is not null;

    public void Print(Action table, Func<string> json, Func<string> csv, IEnumerable<string> warnings)
    {
        if (format == "table")
            table();
        else
            terminal.Out.Write(format == "json" ? json() : csv());
        foreach (var warning in warnings)
            terminal.Warn(warning);
    }

    /// <summary>Writes the page, if one was asked for. The seed is null if chance had no part in it.</summary>
    public void Report(Func<Page> page, long? seed) => report?.Write(page(), seed);
}
