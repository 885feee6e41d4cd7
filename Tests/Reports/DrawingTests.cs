using CsCheck;

namespace Sojourn.Reports.Tests;

public class DrawingTests
{
    private const string Seed = "0000000000ab";

    private static readonly Gen<double[]> Mantissas = Gen.Double[-3, 3].Array[1, 4];

    [Fact]
    public void A_range_holds_every_value_with_few_ticks() =>
        Gen.Select(Mantissas, Gen.Int[-12, 12], Gen.Bool, Gen.Bool, Gen.Bool).Sample(
            (digits, power, isLog, hasZero, isTight) =>
        {
            var values = digits.Select(digit => (isLog ? Math.Pow(10, digit) : digit) * Math.Pow(10, power)).ToList();

            var range = AxisRange.Over(new("x") { IsLog = isLog, Includes = hasZero ? [0] : [] }, values, isTight);

            Assert.InRange((range.Max - range.Min) / range.Step, 0.99, 8.01);
            foreach (var value in values)
            {
                Assert.InRange(
                    isLog ? Math.Log10(value) : value, range.Min - 1e-6 * range.Step, range.Max + 1e-6 * range.Step);
            }

        }, seed: Seed, iter: 500, threads: 1);

    [Fact]
    public void No_box_or_label_of_a_diagram_covers_another() =>
        Gen.Select(Gen.Int[1, 6], Gen.Int[1, 7]).Array[0, 14].Sample(pairs =>
        {
            List<(int, int, double)> edges =
                [.. pairs.Append((0, 1)).Where(pair => pair.Item1 != pair.Item2).Distinct()
                    .Select(pair => (pair.Item1, pair.Item2, 40.0))];

            var layers = new LayeredLayout([.. Enumerable.Repeat(150.0, 8)], edges);

            foreach (var (place, next) in layers.Paths.SelectMany(path => path.Zip(path.Skip(1))))
                Assert.Equal(1, Math.Abs(next.Row - place.Row));
            var places = layers.Nodes.Union(layers.Paths.SelectMany(path => path)).OrderBy(place => place.X);
            foreach (var (left, right) in places.GroupBy(place => place.Row).SelectMany(row => row.Zip(row.Skip(1))))
                Assert.True(right.X - left.X >= (left.Width + right.Width) / 2 - 1e-9);
        }, seed: Seed, iter: 200, threads: 1);

    [Fact]
    public void A_text_chart_puts_each_point_beside_its_ticks()
    {
        using var output = new StringWriter { NewLine = "\n" };

        new TextReportWriter(output).Show(
            new Chart("Tail", "t", ChartAxis.Log("p"), [Series.Dots("seen", 0, [new(0, 1), new(4, 0.01), new(6, 0)])]));

        var lines = output.ToString().Split('\n');
        Assert.Equal("       1 |o", lines[2]);
        var marked = Assert.Single(lines, line => line.StartsWith("    0.01 |", StringComparison.Ordinal));
        Assert.Equal(lines.Single(line => line.EndsWith('4')).Length, marked.Length);
        Assert.Equal(2, lines.Where(line => line.Contains('|')).Sum(line => line.Count('o')));
    }
}
