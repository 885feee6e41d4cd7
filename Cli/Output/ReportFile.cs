namespace Sojourn.Cli;

/// <summary>The file that <c>--report</c> names: a page, or with the ending .svg its first chart alone.</summary>
internal sealed class ReportFile
{
    private readonly string _path;
    private readonly IReadOnlyList<string> _arguments;

    /// <summary>Checks at once that the path can be written.</summary>
    public ReportFile(string path, IReadOnlyList<string> arguments)
    {
        // A typing mistake must not overwrite a model or a log.
        if (Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm" or ".svg"))
            throw new ModelException(
                $"--report is \"{path}\". Give a name that ends in .html for a page, or in .svg for one chart.");
        AtomicFile.Create(path).Dispose();
        (_path, _arguments) = (path, arguments);
    }

    public void Write(Report report) => AtomicFile.Write(
        _path,
        _path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? report.ToSvg(noChart: $"These results have no chart for \"{_path}\". Give a name that ends in .html.")
            : report.ToHtml(command: string.Join(' ', _arguments.Select(Quote).Prepend("sojourn"))));

    /// <summary>An argument as cmd.exe, PowerShell and sh all take it literally, or failing that as sh does.</summary>
    private static string Quote(string argument) =>
        argument.Length > 0 && argument.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:=+%".Contains(c)) ? argument
            : !argument.AsSpan().ContainsAny(OperatingSystem.IsWindows() ? "\"$`" : "\"$`\\!") ? $"\"{argument}\""
            : $"'{argument.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
