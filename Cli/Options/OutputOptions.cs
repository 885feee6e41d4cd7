using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>The options that choose the form of the results.</summary>
internal sealed class OutputOptions(Command command)
{
    private readonly Option _format = command.Value("--format", "FORMAT", "table, json or csv. Default: table.");
    private readonly Option _report =
        command.Value("--report", "FILE.html", "Also write a page with charts; as FILE.svg, just its first chart.");

    /// <summary>Call it before the work starts, so that a wrong format or path is refused before a long run.</summary>
    public ResultPrinter Read(Invocation call) => new(
        call.Terminal,
        call.ReadAll(_format, word => Keyword.Among("format", word, ResultPrinter.Formats)).SingleOrDefault("table"),
        call.Text(_report) is { } path ? new ReportFile(path, call.Arguments) : null);
}
