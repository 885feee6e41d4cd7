using System.CommandLine.Parsing;
using System.Text.Json;

namespace Sojourn.Cli.Tests;

/// <summary>Runs the command line in this process, as if piped, and keeps what it prints.</summary>
internal static class Shell
{
    /// <summary>
    /// Runs what would follow "sojourn". Double or single quotes group words; further arguments go as they are.
    /// </summary>
    public static Printed Run(string line, params string[] more) => Run([.. Split(line), .. more], CancellationToken.None);

    /// <summary>The token stands for Ctrl+C.</summary>
    public static Printed Run(string[] arguments, CancellationToken interrupt)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var status = App.Run(arguments, new Terminal(output, error), () => interrupt);
        return new((int)status, output.ToString(), error.ToString());
    }

    public static string[] Split(string line) => [.. CommandLineParser.SplitCommandLine(line.Replace('\'', '"'))];
}

/// <summary>What a command printed, and its exit status.</summary>
internal sealed record Printed(int Status, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    public string[] Lines => Out.TrimEnd('\n').Split('\n');

    /// <summary>Stdout with its wrapping undone, to look for a sentence in.</summary>
    public string Prose => string.Join(' ', Out.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    public Printed Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}.\n{Out}{Error}");
        return this;
    }

    /// <summary>Checks for exit status 2, no results, and one message that holds each of the parts.</summary>
    public void Refused(params string[] parts)
    {
        Assert.Equal((2, ""), (Status, Out));
        Assert.StartsWith("error: ", Error);
        Assert.All(parts, part => Assert.Contains(part, Error));
    }
}
