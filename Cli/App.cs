using System.CommandLine;
using System.CommandLine.Help;
using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>The command line: finds the command, runs it, and turns each fault of the input into a message.</summary>
internal static class App
{
    /// <summary>Every command, in the order of the help. Only the one that is called gets built.</summary>
    public static readonly Dictionary<string, Func<Subcommand>> Commands = new()
    {
        ["run"] = () => new RunCommand(),
        ["solve"] = () => new SolveCommand(),
        ["size"] = () => new SizeCommand(),
        ["sweep"] = () => new SweepCommand(),
        ["compare"] = () => new CompareCommand(),
        ["validate"] = () => new ValidateCommand(),
        ["demo"] = () => new DemoCommand(),
        ["fit"] = () => new FitCommand(),
    };

    private const string Summary = "Simulates queues and networks of queues, and sets each result beside its exact formula.";

    public static ExitStatus Run(string[] arguments, Terminal terminal, Func<CancellationToken> listenForInterrupt)
    {
        try
        {
            var parsed = Parse(arguments);
            if (parsed.Action is HelpAction && parsed.Errors.Count == 0)
                return Help.Show(parsed, terminal);
            ParseErrors.Check(parsed);
            return parsed.CommandResult.Command is Subcommand command
                ? OptionNames.Translated(
                    Flags.For, () => command.Execute(new Invocation(arguments, parsed, terminal, listenForInterrupt)))
                : ShowVersion(terminal);
        }
        catch (Exception fault)
            when (fault is ModelException or SimulationException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(fault.Message);
            return ExitStatus.BadInput;
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
        {
            terminal.Fail(OptionNames.Translated(Flags.For, () => MemoryLimit.Exhausted));
            return ExitStatus.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Warn("Interrupted before there was anything to report.");
            return ExitStatus.Interrupted;
        }
    }

    private static ParseResult Parse(string[] arguments)
    {
        arguments = arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments;
        var root = new Command("sojourn", Summary) { new HelpOption { Recursive = true, Description = "Show this help." } };
        if (Commands.TryGetValue(arguments[0], out var called))
        {
            root.Add(called());
        }
        else
        {
            if (!arguments[0].StartsWith('-'))
                throw new ModelException(Spelling.Unknown("command", arguments[0], Commands.Keys));
            root.Add(new VersionOption { Description = "Show the version." });
            foreach (var make in Commands.Values)
                root.Add(make());
        }

        // An argument that starts with @ is a name like any other, not a file of more arguments.
        return root.Parse(
            arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
    }

    private static ExitStatus ShowVersion(Terminal terminal)
    {
        terminal.Say(typeof(App).Assembly.GetName().Version!.ToString(3));
        return ExitStatus.Done;
    }
}
