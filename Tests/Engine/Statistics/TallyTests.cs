using MathNet.Numerics.Statistics;

namespace Sojourn.Engine.Tests;

public class TallyTests : Script
{
    public static TheoryData<string> Shapes => ["exponential", "waits", "both signs", "negative", "any scale", "few values"];

    [Fact]
    public void Counts_past_16_bits_survive_widening_merging_and_resetting()
    {
        var tally = Of([.. Enumerable.Repeat(3.0, 200_000), 1e-9, 1e9, .. Enumerable.Repeat(5.0, 99_998)]);
        tally.Merge(Of([.. Enumerable.Repeat(5.0, 100_000)]));
        Assert.Equal(199_999 / 400_000.0, tally.Tail(4));

        tally.Reset();
        tally.Add(3);
        tally.Add(6);
        Assert.Equal(0.5, tally.Tail(4));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void It_matches_the_sorted_observations(string shape)
    {
        var values = Draw(shape, 20_000);
        var (tally, sorted) = (Of(values), values.Order().ToArray());
        Assert.Equal((values.Length, sorted[0], sorted[^1]), (tally.Count, tally.Min, tally.Max));
        Assert.Equal(1, tally.Mean / values.Mean(), 1e-9);
        Assert.Equal(1, tally.Total / values.Sum(), 1e-9);
        Assert.Equal(1, tally.Variance / values.Variance(), 1e-9);
        foreach (var q in new[] { 0.00123, 0.10003, 0.30003, 0.50003, 0.90003, 0.99903 })
        {
            var exact = sorted[(int)(q * sorted.Length)];
            var bin = 0.016 * Math.Abs(exact);
            Assert.InRange(tally.Quantile(q), exact - bin, exact + bin);
            Assert.InRange(tally.Tail(exact), Share(exact + bin), Share(exact - bin));
        }

        Assert.Equal((sorted[0], sorted[^1]), (tally.Quantile(0), tally.Quantile(1)));
        Assert.Equal((1, Share(0), 0), (tally.Tail(sorted[0] - 1), tally.Tail(0), tally.Tail(sorted[^1])));

        double Share(double x) => values.Count(value => value > x) / (double)values.Length;
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Merging_and_resetting_give_what_one_fresh_tally_would(string shape)
    {
        var values = Draw(shape, 3000);
        var merged = Of([-1e9, 0, 1e-9, 1e9]);
        merged.Reset();
        foreach (var part in new[] { [], values[..1], values[1..1000], [], values[1000..] })
            merged.Merge(Of(part));
        var whole = Of(values);
        Assert.Equal((whole.Count, whole.Min, whole.Max), (merged.Count, merged.Min, merged.Max));
        Assert.Equal(1, merged.Mean / whole.Mean, 1e-10);
        Assert.Equal(1, merged.Variance / whole.Variance, 1e-10);
        Assert.All([0.01, 0.5, 0.99], q => Assert.Equal(whole.Quantile(q), merged.Quantile(q)));
        Assert.All([-1.0, 0, 1], x => Assert.Equal(whole.Tail(x), merged.Tail(x)));
    }

    [Fact]
    public void A_smooth_quantile_is_far_finer_than_a_bin()
    {
        var tally = Of(Enumerable.Range(0, 400_000).Select(i => -Math.Log((i + 0.5) / 400_000)));
        Assert.All([0.1, 0.5, 0.95, 0.99], q => Assert.Equal(1, tally.Quantile(q) / -Math.Log(1 - q), 2e-4));
    }

    [Fact]
    public void The_variance_survives_a_large_offset() => Assert.Equal(1, Of([1e12 + 1, 1e12 + 2, 1e12 + 3]).Variance);

    [Fact]
    public void An_empty_tally_knows_nothing()
    {
        var empty = new Tally();
        Assert.All([empty.Mean, empty.Variance, empty.Min, empty.Max, empty.Tail(1), empty.Quantile(0.5)],
            value => Assert.Equal(double.NaN, value));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_value_that_is_not_finite_is_refused_and_spoils_nothing(double value)
    {
        var tally = Of([1, double.MaxValue, double.Epsilon]);
        Refused<ArgumentOutOfRangeException>("a finite number", () => tally.Add(value));
        Assert.Equal(3, tally.Count);
    }

    private static Tally Of(IEnumerable<double> values)
    {
        var tally = new Tally();
        foreach (var value in values)
            tally.Add(value);
        return tally;
    }

    private double[] Draw(string shape, int count)
    {
        var stream = Sim.Stream(shape);
        return [.. Enumerable.Range(0, count).Select(_ => shape switch
        {
            "exponential" => stream.Exponential(3),
            "waits" => stream.Chance(0.4) ? 0 : stream.Exponential(1),
            "both signs" => stream.Normal(1, 5),
            "negative" => -stream.Exponential(1),
            "any scale" => Math.Exp(stream.Normal(0, 5)),
            _ => stream.Index(7) - 2,
        })];
    }
}
