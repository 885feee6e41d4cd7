using System.Text;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>Results on stdout; progress, warnings and errors on stderr. Its methods show any text as plain text.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error) : ISurface
{
    private const int UsualWidth = 80;

    /// <summary>Stdout as it is, for JSON and CSV.</summary>
    public TextWriter Out => output;

    public TextWriter Error => error;

    public int Width { get; init; } = UsualWidth;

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

        // These streams drop what a closed pipe cannot take.
        return new(Over(Console.OpenStandardOutput()), Over(Console.OpenStandardError()))
        {
            Width = isScreen && Console.WindowWidth is >= 40 and var columns ? Math.Min(columns, 160) : UsualWidth,
            HasColor = isScreen && isCapable && IsColorWanted,
            ShowsProgress = isCapable && !Console.IsErrorRedirected,
        };
    }

    /// <summary>A paragraph, wrapped to the width; with no text, an empty line.</summary>
    public void Say(string text = "", Tone tone = Tone.Plain)
    {
        foreach (var line in TextWidth.Wrap(PlainText.Visible(text), Width))
            Line(new Cell(line, tone));
    }

    /// <summary>One line of cells, with nothing between them and no wrapping.</summary>
    public void Line(params IEnumerable<Cell> cells) => output.WriteLine(string.Concat(cells.Select(Paint)).TrimEnd(' '));

    public void Heading(string text)
    {
        Say();
        Say(text, Tone.Strong);
        Line(new Cell(new string('=', Math.Min(Width, TextWidth.Of(text))), Tone.Faint));
    }

    public void Show(Table table) => table.Print(this);

    public void Show(params IReadOnlyList<Chart> charts)
    {
        foreach (var chart in charts.Where(chart => chart is { IsForPageOnly: false, IsEmpty: false }))
            TextChart.Print(this, chart);
    }

    public void Note(string message) => Tell("note", message);

    public void Warn(string message) => Tell("warning", message);

    public void Fail(string message) => Tell("error", message);

    private static StreamWriter Over(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 14) { AutoFlush = true, NewLine = "\n" };

    private string Paint(Cell cell) =>
        HasColor && cell.Tone != Tone.Plain
            ? $"\e[{(int)cell.Tone}m{PlainText.Visible(cell.Text)}\e[0m"
            : PlainText.Visible(cell.Text);

    private void Tell(string kind, string message) =>
        error.WriteLine($"{kind}: {string.Join("\n  ", message.Split('\n').Select(PlainText.Visible))}");
}
