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

        // However long, each stays on one line, since no two shells continue a line in the same way.
        foreach (var example in examples)
            terminal.Out.WriteLine($"  {example}");
        return ExitStatus.Done;
    }
}
