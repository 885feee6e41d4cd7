namespace Sojourn.Engine.Tests;

public class GeneratorTests
{
    // What the authors' xoshiro256plusplus.c gives from the state 1, 2, 3, 4, as the rand_xoshiro crate publishes it.
    private static readonly ulong[] Published =
    [
        41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205, 9973669472204895162,
        14011001112246962877, 12406186145184390807, 15849039046786891736, 10450023813501588000,
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Each_lane_gives_the_published_test_vector(int lane)
    {
        var state = Enumerable.Range(0, 4 * Xoshiro.Lanes)
            .Select(i => (ulong)(i % Xoshiro.Lanes == lane ? 1 + i / Xoshiro.Lanes : 99 + i)).ToArray();
        var (generator, block) = (new Xoshiro(state), new ulong[Published.Length * Xoshiro.Lanes]);
        generator.Fill(block.AsSpan(0, 4 * Xoshiro.Lanes));
        generator.Fill(block.AsSpan(4 * Xoshiro.Lanes));
        Assert.Equal(Published, block.Where((_, i) => i % Xoshiro.Lanes == lane));
    }

    [Fact]
    public void A_stream_depends_on_seed_replication_and_name_alone()
    {
        var crowded = new Simulation(7, 3);
        crowded.Stream("other").Uniform();
        Assert.Equal(new Simulation(7, 3).Stream("a").Uniform(), crowded.Stream("a").Uniform());
        var firsts =
            from seed in Enumerable.Range(0, 20)
            from replication in Enumerable.Range(0, 20)
            from name in new[] { "", "a", "b", "ab", "ba", "a\0" }
            select new Simulation(seed, replication).Stream(name).Uniform();
        Assert.Equal(2400, firsts.Distinct().Count());
        Fit.AssertFollows(firsts, x => 1 - x);
    }

    [Theory]
    [InlineData(2, 0, "a")]
    [InlineData(1, 1, "a")]
    [InlineData(1, 0, "b")]
    public void Neighbouring_streams_are_uncorrelated(long seed, long replication, string name)
    {
        const int Draws = 100_000;
        var (one, other) = (new Simulation(1, 0).Stream("a"), new Simulation(seed, replication).Stream(name));
        var correlation = Enumerable.Range(0, Draws).Average(_ => 12 * (one.Uniform() - 0.5) * (other.Uniform() - 0.5));
        Assert.InRange(correlation * Math.Sqrt(Draws), -4, 4);
    }

    [Theory]
    [InlineData("exponential")]
    [InlineData("normal")]
    public void The_ziggurats_are_right_in_every_layer_and_in_the_tail(string law)
    {
        var stream = new Simulation().Stream(law);
        double[] far = [1e-3, 4e-4, 2e-4, 1e-4, 3e-5, 1e-5];
        double[] tails = [.. Enumerable.Range(1, 499).Select(i => i / 500.0).Concat(far).Concat(far.Select(p => 1 - p))];
        if (law == "normal")
            Fit.AssertCounts(() => stream.Normal(0, 1), tails, p => -MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, p));
        else
            Fit.AssertCounts(() => stream.Exponential(1), tails, p => -Math.Log(p));
    }

    [Fact]
    public void Indexes_and_chances_are_fair()
    {
        var stream = new Simulation().Stream("fair");
        Fit.AssertCounts(() => stream.Index(5), [0.2, 0.4, 0.6, 0.8], p => 4.5 - 5 * p);
        Fit.AssertCounts(() => stream.Chance(0.3) ? 1 : 0, [0.3], _ => 0.5);
        Fit.AssertCounts(() => stream.Pick([0.1, 0.1, 0.5, 0.9]), [0.9, 0.5, 0.1], p => p > 0.7 ? 1.5 : p > 0.3 ? 2.5 : 3.5);
    }
}
