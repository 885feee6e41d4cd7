using System.CommandLine;
using System.CommandLine.Parsing;

namespace Sojourn.Cli;

/// <summary>Says what is wrong with a command line, in one message with a remedy.</summary>
internal static class ParseErrors
{
    public static void Check(ParseResult parsed, Subcommand? called)
    {
        var command = parsed.CommandResult.Command;

        // cmd.exe passes single quotes on, and splits what they hold at each space.
        if (parsed.UnmatchedTokens.Count > 0 && parsed.Tokens.FirstOrDefault(token => token.Value is ['\'', ..]) is { } cut)
            throw new ModelException($"The shell left the single quote in {Quantity.Quote(cut.Value)}. Use double quotes.");

        // The parser takes a misspelt option for an operand, and an option for the value that the one before it lacks.
        var operands = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []);
        foreach (var word in operands.Select(token => token.Value).Concat(parsed.UnmatchedTokens))
        {
            if (LooksLikeOption(word))
                throw Unknown(word.Split('=')[0], command);
        }

        foreach (var option in command.Options)
        {
            if (parsed.GetResult(option) is { Implicit: false } given && option.Arity.MinimumNumberOfValues > 0)
                CheckValues(given, command);
        }

        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            throw new ModelException(
                $"Nothing takes the argument {Quantity.Quote(extra)}. "
                + "Quote a value that has spaces, and repeat an option for each value.");
        }

        if (parsed.Errors is [var error, ..])
        {
            var problem = error.SymbolResult is ArgumentResult { Tokens: [] } missing
                ? $"{missing.Argument.Name} is missing."
                : error.Message;
            throw new ModelException($"{problem} Try: {called?.Examples[0] ?? "sojourn --help"}");
        }
    }

    private static ModelException Unknown(string option, Command command) =>
        App.Commands.Where(other => NamesOf(other.Value().Command).Contains(option)).Select(other => other.Key)
            .ToList() is [_, ..] owners
            ? new($"{command.Name} has no option {option}, which is for {Prose.List(owners, most: 10)}. Leave it out.")
            : new(Spelling.Unknown("option", option, NamesOf(command).Union(["--help"])));

    private static void CheckValues(OptionResult given, Command command)
    {
        var option = given.Option;
        if (given.Tokens.Count < given.IdentifierTokenCount
            || given.Tokens.Any(token => NamesOf(command).Contains(token.Value)))
            throw new ModelException($"{option.Name} needs a value. Write {option.Name} {option.HelpName}.");
        if (given.Tokens.Count > option.Arity.MaximumNumberOfValues)
            throw new ModelException($"{option.Name} is given {given.Tokens.Count} times. Pass it once.");
    }

    private static IEnumerable<string> NamesOf(Command command) => command.Options.Select(option => option.Name);

    private static bool LooksLikeOption(string word) => word is ['-', '-' or (>= 'A' and <= 'z'), ..] && !File.Exists(word);
}
