using System.Text;

namespace Sojourn.Cli;

/// <summary>Results on stdout; progress, warnings and errors on stderr. Its methods show any text as plain text.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error) : TextReportWriter(output)
{
    public TextWriter Error => error;

    public bool HasColor { get; init; }

    /// <summary>Whether stderr is a terminal that can redraw a line.</summary>
    public bool ShowsProgress { get; init; }

    public static bool IsColorWanted => Environment.GetEnvironmentVariable("NO_COLOR") is null or "";

    public static Terminal OfProcess()
    {
        var isCapable = VirtualTerminal.TryEnable();
        var isScreen = !Console.IsOutputRedirected;
        if (isScreen && OperatingSystem.IsWindows())
            Console.OutputEncoding = Encoding.UTF8;

        // The raw standard streams ignore a broken pipe, so piping into head is not an error.
        return new(WriterFor(Console.OpenStandardOutput()), WriterFor(Console.OpenStandardError()))
        {
            Width = isScreen && Console.WindowWidth is >= 40 and var columns ? Math.Min(columns, 160) : UsualWidth,
            HasColor = isScreen && isCapable && IsColorWanted,
            ShowsProgress = isCapable && !Console.IsErrorRedirected,
        };
    }

    public void Note(string message) => WriteError("note", message);

    public void Warn(string message) => WriteError("warning", message);

    public void Fail(string message) => WriteError("error", message);

    protected override string Style(string text, Tone tone) =>
        HasColor && tone != Tone.Plain ? $"\e[{(int)tone}m{text}\e[0m" : text;

    private static StreamWriter WriterFor(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 14) { AutoFlush = true, NewLine = "\n" };

    private void WriteError(string kind, string message) =>
        error.WriteLine($"{kind}: {string.Join("\n  ", message.Split('\n').Select(PlainText.Visible))}");
}
