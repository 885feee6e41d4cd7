namespace Sojourn.Cli;

/// <summary>Prints results in the format that was asked for, and then their warnings on stderr.</summary>
internal sealed class Printer(Terminal terminal, string format)
{
    public static readonly string[] Formats = ["table", "json", "csv"];

    public void Print(Action table, Func<string> json, Func<string> csv, IEnumerable<string> warnings)
    {
        if (format == "table")
            table();
        else
            terminal.Out.Write(format == "json" ? json() : csv());
        foreach (var warning in warnings)
            terminal.Warn(warning);
    }
}
