namespace Sojourn.Cli;

/// <summary>Prints results in the format that was asked for, and writes their page if one was asked for.</summary>
internal sealed class ResultPrinter(Terminal terminal, string format, ReportFile? file)
{
    public static readonly string[] Formats = ["table", "json", "csv"];

    public bool HasReport => file is not null;

    /// <summary>Prints the results and their warnings, saves the command's other files, and writes the page.</summary>
    public void Print(Report report, Func<string> json, Func<string> csv, Action? saveFiles = null)
    {
        Print(() => report.Write(terminal), json, csv);
        foreach (var warning in report.Warnings)
            terminal.Warn(warning);
        saveFiles?.Invoke();
        file?.Write(report);
    }

    public void Print(Action table, Func<string> json, Func<string> csv)
    {
        if (format == "table")
            table();
        else
            terminal.Out.Write(format == "json" ? json() : csv());
    }
}
