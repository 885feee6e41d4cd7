using System.Globalization;
using nietras.SeparatedValues;

namespace Sojourn.Models;

/// <summary>A CSV or TSV file, which is read as a stream as often as need be.</summary>
internal sealed class LogTable
{
    public const int MostLines = 20_000_000;
    private const int MostGigabytes = 8;
    private const int SampleRows = 200;
    private const int HeadCharacters = 1 << 17;
    private const int MostColumns = 100_000;

    private static readonly MemoryLimit LineBytes = new(16 << 20, BytesEach: 128);

    private readonly LogLayout _layout;

    public LogTable(string path, int mostLines = MostLines)
    {
        Path = path;
        var lines = TextFile.ReadBytes(path, stream => CountLines(stream, new(mostLines, BytesEach: 80)));
        _layout = LogLayout.Of(TextFile.Head(path, HeadCharacters));
        LinesBelowHeader = Math.Max(0, lines - HeaderLine);
        var sampled = 0;
        Scan(row =>
        {
            if (row.Width > MostColumns)
                throw Fault(Invariant($"The row has over {MostColumns:N0} cells. Give each job its own line."), row.Line);
            Sample.Add(row.ToArray());
            sampled += Sample[^1].Sum(cell => cell.Length + 1);
            return Sample.Count < SampleRows && sampled < LineBytes.Most;
        });
        if (Sample.Count == 0)
            throw Fault("There are no rows. A log has a row for each job, with its arrival time.");
        var width = HasHeader ? _layout.Width : Sample.Max(row => row.Length);
        Names = [.. Enumerable.Range(0, width).Select(column =>
            _layout.Header.ElementAtOrDefault(column) is [_, ..] name
                ? name
                : (column + 1).ToString(CultureInfo.InvariantCulture))];
    }

    public string Path { get; }

    /// <summary>In a tidy file, the number of rows.</summary>
    public int LinesBelowHeader { get; }

    public char Separator => _layout.Separator;

    public bool HasHeader => _layout.Header.Length > 0;

    /// <summary>The line of the header, from 1; 0 if there is none.</summary>
    public int HeaderLine => _layout.LinesAbove;

    /// <summary>A column without a name has its number.</summary>
    public IReadOnlyList<string> Names { get; }

    private List<string[]> Sample { get; } = [];

    /// <summary>The cells of a column in the first rows, without the empty ones.</summary>
    public List<string> SampleOf(int column) =>
        [.. Sample.Select(row => row.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0)];

    /// <summary>The column of a name, whatever its letter case and punctuation, or of a number from 1.</summary>
    public int Find(string name)
    {
        static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        List<int> Matching(Func<string, string> form) =>
            [.. Enumerable.Range(0, Names.Count).Where(column => form(Names[column]) == form(name))];

        return (Matching(text => text) is [_, ..] exact ? exact : Matching(Letters)) switch
        {
            [var column] => column,
            [var first, var second, ..] => throw Fault(
                $"Columns {first + 1} and {second + 1} are both named {Quantity.Quote(name)}. "
                + "Give the column's number instead."),
            _ when int.TryParse(name, CultureInfo.InvariantCulture, out var number)
                && number >= 1 && number <= Names.Count =>
                number - 1,
            _ => throw Fault(Spelling.Unknown("column", name, Names)),
        };
    }

    /// <summary>The name by which <see cref="Find"/> gives this column.</summary>
    public string NameOf(int column) =>
        Names.Count(name => name == Names[column]) == 1
            ? Names[column]
            : (column + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>Visits the rows that are not empty, until <paramref name="visit"/> returns false.</summary>
    public void Scan(Func<LogRow, bool> visit) => TextFile.Read(Path, text =>
    {
        for (var skipped = 0; skipped < _layout.LinesAbove; skipped++)
            text.ReadLine();
        var line = _layout.LinesAbove + 1;
        try
        {
            using var reader = LogRow.Options(Separator).From(text);
            while (reader.MoveNext())
            {
                // Without a header, Sep's LineNumberFrom is wrong for the first row.
                var nextLine = _layout.LinesAbove + reader.Current.LineNumberToExcl;
                var row = new LogRow(reader.Current, line, nextLine);
                if (row.HasStrayQuote)
                    throw Fault("A quote (\") is not closed, so it hides the rows after it. Remove it, or double it.", line);
                if (row.Width > 0 && !visit(row))
                    break;
                line = nextLine;
            }
        }
        catch (NotSupportedException)
        {
            throw Fault("A row is over 16 MB long. Look for a quote (\") that is not closed.", line);
        }

        return line;
    });

    public ModelException Fault(string message, int line = 0, Exception? cause = null) =>
        new Origin(Path, line).Fault(message, cause: cause);

    private int CountLines(Stream stream, MemoryLimit lines)
    {
        if (!stream.CanSeek)
            throw Fault("A log is read more than once, so it cannot come from a pipe. Save it as a file.");
        if (stream.Length >> 30 >= MostGigabytes)
            throw Fault($"The log is over {MostGigabytes} GB, which is the limit. Keep fewer columns, or a shorter period.");
        var block = new byte[1 << 16];
        var (feeds, returns, lineBytes) = (0, 0, 0);
        while (stream.Read(block) is > 0 and var count)
        {
            // A block is shorter than the limit, so only a line that began in an earlier one can pass it.
            var bytes = block.AsSpan(0, count);
            var (firstEnd, lastEnd) = (bytes.IndexOfAny("\r\n"u8), bytes.LastIndexOfAny("\r\n"u8));
            lineBytes += firstEnd < 0 ? count : firstEnd;
            if (lineBytes > LineBytes.Most)
            {
                throw Fault(
                    Invariant($"The line is over {LineBytes.Most / 1048576.0:0.#} MB long, which is {LineBytes.Name}. ")
                    + "Save the log as CSV, with a line for each job.",
                    Math.Max(feeds, returns) + 1,
                    LineBytes.Cause);
            }

            lineBytes = lastEnd < 0 ? lineBytes : count - 1 - lastEnd;
            feeds += bytes.Count((byte)'\n');
            returns += bytes.Count((byte)'\r');
            if (Math.Max(feeds, returns) > lines.Most)
            {
                throw Fault(
                    Invariant($"The log is over {lines.Most:N0} lines, which is {lines.Name}. Use a shorter period."),
                    cause: lines.Cause);
            }
        }

        return Math.Max(feeds, returns) + (lineBytes > 0 ? 1 : 0);
    }
}
