using Sojourn.Models;
using Sojourn.Reports;

namespace Sojourn.Cli.Tests;

public class TerminalTests
{
    [Fact]
    public void Colour_adds_nothing_but_codes()
    {
        Assert.Contains("\e[32magrees\e[0m   [red]", Show(hasColor: true));
        Assert.DoesNotContain('\e', Show(hasColor: false));
    }

    private static string Show(bool hasColor)
    {
        var table = new Table("verdict", "note");
        table.Add(Cell.Of(Verdict.Agrees), "[red]");
        using var output = new StringWriter();
        new Terminal(output, TextWriter.Null) { HasColor = hasColor }.Show(table);
        return output.ToString();
    }
}
