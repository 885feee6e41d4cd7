using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>
/// One of the commands in <see cref="App.Commands"/>. Its fields declare its options, in the order of the help.
/// It reports bad input with a <see cref="ModelException"/>.
/// </summary>
internal abstract class Subcommand(Command command)
{
    public Command Command => command;

    /// <summary>Whole command lines for the help, at least one.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    public abstract ExitStatus Execute(Invocation call);

    public static ExitStatus StatusOf(params IReadOnlyList<Result> results) =>
        results.Any(result => result.Interrupted) ? ExitStatus.Interrupted
        : results.Any(result => result.Verdict is Verdict.Disagrees) ? ExitStatus.Disagrees
        : ExitStatus.Done;
}
