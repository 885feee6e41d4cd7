using System.CommandLine;
using System.CommandLine.Help;

namespace Sojourn.Cli;

/// <summary>The command line: finds the command, runs it, and turns each error in the input into a message.</summary>
internal static class App
{
    /// <summary>Every command, in the order of the help. Only the one that is called gets built.</summary>
    public static readonly Dictionary<string, Func<Subcommand>> Commands = new()
    {
        ["run"] = () => new RunCommand(
            new("run", "Simulate a model, and set each result against its formula where one applies.")),
        ["solve"] = () => new SolveCommand(new("solve", "Give a model's exact values, by formula alone.")),
        ["size"] = () => new SizeCommand(new("size", "Find the least resource, or the most load, that meets some targets.")),
        ["sweep"] = () => new SweepCommand(
            new("sweep", "Run a model over a grid of values. With a sweep's folder as MODEL, print what it holds.")),
        ["compare"] = () => new CompareCommand(
            new("compare", "Run designs on the same random numbers, and say how each differs from the first.")),
        ["validate"] = () => new ValidateCommand(
            new("validate", "Run the agreement suite: simulation against every formula.")),
        ["demo"] = () => new DemoCommand(
            new("demo", "Run a lesson: a claim of queueing theory, the evidence, and a case where it fails.")),
        ["fit"] = () => new FitCommand(
            new("fit", "Test and fit a log of arrivals and service times, and write a model file.")),
    };

    private const string Summary = "Simulates queues and networks of queues, and sets each result beside its exact formula.";

    public static ExitStatus Run(string[] arguments, Terminal terminal, Func<CancellationToken> listenForInterrupt)
    {
        try
        {
            var (parsed, called) = Parse(arguments);
            if (parsed.Action is HelpAction && parsed.Errors.Count == 0)
                return Help.Show(parsed, called, terminal);
            ParseErrors.Check(parsed, called);
            return called is not null
                ? OptionNames.Translated(
                    Flags.For, () => called.Execute(new Invocation(arguments, parsed, terminal, listenForInterrupt)))
                : ShowVersion(terminal);
        }
        catch (Exception error)
            when (error is ModelException or SimulationException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(error.Message);
            return ExitStatus.BadInput;
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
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

    /// <summary>The parsed arguments, and the command that they call, if any.</summary>
    private static (ParseResult Parsed, Subcommand? Called) Parse(string[] arguments)
    {
        arguments = arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments;
        var root = new Command("sojourn", Summary) { new HelpOption { Recursive = true, Description = "Show this help." } };
        if (!Commands.TryGetValue(arguments[0], out var named))
        {
            if (!arguments[0].StartsWith('-'))
                throw new ModelException(Spelling.Unknown("command", arguments[0], Commands.Keys));
            root.Add(new VersionOption { Description = "Show the version." });
        }

        List<Subcommand> built = named is null ? [.. Commands.Values.Select(build => build())] : [named()];
        built.ForEach(each => root.Add(each.Command));

        // An argument that starts with @ is a name like any other, not a file of more arguments.
        var parsed = root.Parse(
            arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        return (parsed, built.Find(each => each.Command == parsed.CommandResult.Command));
    }

    private static ExitStatus ShowVersion(Terminal terminal)
    {
        terminal.Say(typeof(App).Assembly.GetName().Version!.ToString(3));
        return ExitStatus.Done;
    }
}
