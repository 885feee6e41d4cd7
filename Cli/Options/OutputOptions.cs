using System.CommandLine;
using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>The options that choose the form of the results.</summary>
internal sealed class OutputOptions(Command command)
{
    private readonly Option _format = command.Value("--format", "FORMAT", "table, json or csv. Default: table.");

    /// <summary>Call it before the work starts, so that a mistake costs nothing.</summary>
    public Printer Read(Invocation call) =>
        new(call.Terminal, call.ReadAll(_format, word => Keyword.Among("format", word, Printer.Formats)) is [var format] ? format : "table");
}
