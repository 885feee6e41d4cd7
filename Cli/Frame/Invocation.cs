using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>One call of a command: what was typed, and where the output goes.</summary>
internal sealed class Invocation(string[] arguments, ParseResult parsed, Terminal terminal, Func<CancellationToken> listen)
{
    /// <summary>All that followed "sojourn".</summary>
    public IReadOnlyList<string> Arguments => arguments;

    public Terminal Terminal => terminal;

    /// <summary>Ctrl+C. Until a command asks for this, Ctrl+C ends the process at once.</summary>
    public CancellationToken Cancellation => listen();

    public IReadOnlyList<string> All(Symbol symbol) =>
        [.. parsed.GetResult(symbol)?.Tokens.Select(token => token.Value) ?? []];

    public string? Text(Symbol symbol) => All(symbol) is [.., var last] ? last : null;

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>An option's value, if it is given. An error in it is reported under the option's name.</summary>
    public T? Read<T>(Option option, Func<string, T> parse)
        where T : struct => Text(option) is { } text ? Parse(option, text, parse) : null;

    public IReadOnlyList<T> ReadAll<T>(Option option, Func<string, T> parse) =>
        [.. All(option).Select(text => Parse(option, text, parse))];

    /// <summary>Does work that simulates, with a progress bar under the label.</summary>
    public T WithProgress<T>(string label, RunOptions options, Func<RunOptions, T> work) =>
        ProgressBar.While(terminal, label, bar => work(options with { Progress = bar }));

    private static T Parse<T>(Option option, string text, Func<string, T> parse)
    {
        try
        {
            return ModelException.Guard(() => parse(text));
        }
        catch (ModelException error)
        {
            throw new Origin(option.Name).Fault(error.Message, cause: error);
        }
    }
}
