using System.CommandLine;
using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>
/// One of the commands in <see cref="App.Commands"/>. It reports bad input with a <see cref="ModelException"/>.
/// </summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines for the help, at least one.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    public abstract ExitStatus Execute(Invocation call);

    public static ExitStatus StatusOf(params IReadOnlyList<Result> results) =>
        results.Any(result => result.Interrupted) ? ExitStatus.Interrupted
        : results.Any(result => result.Verdict is Verdict.Disagrees) ? ExitStatus.Disagrees
        : ExitStatus.Done;
}
