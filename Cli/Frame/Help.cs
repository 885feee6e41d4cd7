using System.CommandLine;
using System.CommandLine.Help;

namespace Sojourn.Cli;

/// <summary>The parser's help, followed by examples.</summary>
internal static class Help
{
    public static ExitStatus Show(ParseResult parsed, Subcommand? called, Terminal terminal)
    {
        ((HelpAction)parsed.Action!).MaxWidth = terminal.Width;
        parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, ProcessTerminationTimeout = null });
        var examples = called?.Examples ?? App.Commands.Values.Select(build => build().Examples[0]);
        terminal.Out.WriteLine("Examples:");
        foreach (var example in examples)
            terminal.Out.WriteLine(Fold(example, terminal.Width));
        return ExitStatus.Done;
    }

    /// <summary>Breaks a long command before an option, so that it can still be pasted into a shell.</summary>
    private static string Fold(string example, int width)
    {
        var parts = example.Split(" --");
        List<string> lines = ["  " + parts[0]];
        foreach (var part in parts.Skip(1))
        {
            if ($"{lines[^1]} --{part} \\".Length <= width)
                lines[^1] += $" --{part}";
            else
                lines.Add($"      --{part}");
        }

        return string.Join(" \\\n", lines);
    }
}
