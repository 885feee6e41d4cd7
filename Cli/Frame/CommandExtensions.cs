using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>
/// Adds options and arguments to a command. All values are text until an <see cref="Invocation"/> reads them, so that
/// numbers, units and messages are the same as in a model file.
/// </summary>
internal static class CommandExtensions
{
    public static Option Value(this Command command, string name, string valueName, string help) =>
        command.With(new Option<string>(name) { HelpName = valueName, Description = help });

    public static Option Values(this Command command, string name, string valueName, string help) =>
        command.With(
            new Option<string[]>(name) { HelpName = valueName, Description = help, Arity = ArgumentArity.OneOrMore });

    public static Option Flag(this Command command, string name, string help) =>
        command.With(new Option<string>(name) { Description = help, Arity = ArgumentArity.Zero });

    /// <summary>
    /// An argument that is given by its position; exactly once, unless <paramref name="arity"/> says otherwise.
    /// </summary>
    public static Argument Operand(this Command command, string name, string help, ArgumentArity? arity = null)
    {
        Argument argument = arity?.MaximumNumberOfValues > 1 ? new Argument<string[]>(name) : new Argument<string>(name);
        (argument.Description, argument.Arity) = (help, arity ?? ArgumentArity.ExactlyOne);
        command.Add(argument);
        return argument;
    }

    private static Option With(this Command command, Option option)
    {
        command.Add(option);
        return option;
    }
}
