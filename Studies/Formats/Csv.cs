using System.Globalization;
using nietras.SeparatedValues;

namespace Sojourn.Studies;

/// <summary>
/// Writes CSV that a spreadsheet opens safely. What is unknown is empty, and numbers keep all their digits.
/// </summary>
internal sealed class Csv(TextWriter output) : IDisposable
{
    private readonly SepWriter _writer =
        Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(output, leaveOpen: true);

    /// <summary>A whole table, whose first line is its header.</summary>
    public static string Text(IEnumerable<object?[]> lines)
    {
        using var text = new StringWriter { NewLine = "\n" };
        using (var csv = new Csv(text))
        {
            foreach (var line in lines)
                csv.Line(line);
        }

        return text.ToString();
    }

    /// <summary>Writes one line. Strings are text; numbers, flags and verdicts are values.</summary>
    public void Line(params ReadOnlySpan<object?> cells)
    {
        using var row = _writer.NewRow();
        for (var i = 0; i < cells.Length; i++)
            row[i].Set(Cell(cells[i]));
    }

    public void Dispose() => _writer.Dispose();

    private static string Cell(object? value) => value switch
    {
        null or double.NaN => "",
        // A spreadsheet would run such text as a formula, quoted or not; after an apostrophe it is only shown.
        string text => (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@', ..] ? "'" : "") + PlainText.Visible(text),
        bool flag => flag ? "true" : "false",
        Enum word => PlainText.Word(word)!,
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };
}
