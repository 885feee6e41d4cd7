using Sojourn.Models;

namespace Sojourn.Reports.Tests;

public class FormattingTests
{
    [Theory]
    [InlineData(10, "10")]
    [InlineData(2 / 3.0, "0.666667")]
    [InlineData(9.9999999, "10")]
    [InlineData(12345678, "12345678")]
    [InlineData(-1.1176e-8, "-1.1176e-8")]
    [InlineData(3e12, "3e12")]
    [InlineData(double.Epsilon, "4.94066e-324")]
    [InlineData(double.PositiveInfinity, "inf")]
    public void Numbers_have_six_digits_at_most(double value, string text) => Assert.Equal(text, Digits.Of(value));

    [Theory]
    [InlineData(1, 0.0125, "12.5 ms")]
    [InlineData(1, 90, "90 s")]
    [InlineData(1, 5400, "90 min")]
    [InlineData(1, 0, "0 s")]
    [InlineData(2, 4e-6, "4 ms²")]
    [InlineData(-1, 125, "125/s")]
    [InlineData(-1, 0.05, "180/h")]
    [InlineData(0, 0.05, "0.05")]
    public void Values_get_a_readable_unit(int timePower, double value, string text) =>
        Assert.Equal(text, DisplayUnit.For(timePower, value, inSeconds: true).Show(value));

    [Theory]
    [InlineData(9.98123, 9.89123, 10.07123, "9.98", "9.89 to 10.07")]
    [InlineData(0.900012, 0.899812, 0.900212, "0.90001", "0.89981 to 0.90021")]
    [InlineData(0, 0.0, 3.69e-7, "0", "0 to 3.7e-7")]
    [InlineData(2, 2.0, 2.0, "2", "2 to 2")]
    [InlineData(2, 1.0, null, "2", "1 to inf")]
    [InlineData(2, null, null, "2", "")]
    public void An_estimate_shows_the_digits_that_its_interval_supports(
        double value, double? low, double? high, string estimate, string interval) =>
        Assert.Equal((estimate, interval), DisplayUnit.For(Metric.Wait, value, inSeconds: false).Show(value, low, high));

    [Fact]
    public void A_table_aligns_wide_scripts_and_drops_empty_columns()
    {
        var table = new Table("name", "unused", Column.Numbers("n"));
        table.Add("窓口窓", "", "1");
        table.Add("e\u0301", "", "100");
        Assert.Equal("name      n\n------  ---\n窓口窓    1\ne\u0301       100\n", Show(table));
    }

    [Fact]
    public void A_wide_table_wraps_its_words_and_keeps_its_numbers()
    {
        var table = new Table("name", Column.Numbers("value"));
        table.Add(string.Join(' ', Enumerable.Repeat("word", 30)), "1 to 2");
        var lines = Show(table).Split('\n');
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
        Assert.EndsWith("1 to 2", lines[2]);
        Assert.Equal(30, lines.Sum(line => line.Split(' ').Count(word => word == "word")));
    }

    private static string Show(Table table)
    {
        using var output = new StringWriter { NewLine = "\n" };
        new TextReportWriter(output).Show(table);
        return output.ToString();
    }
}
