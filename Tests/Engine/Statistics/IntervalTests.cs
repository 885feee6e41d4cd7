namespace Sojourn.Engine.Tests;

public class IntervalTests
{
    [Theory]
    [InlineData(0.95, 1, 12.706205)]
    [InlineData(0.95, 10, 2.228139)]
    [InlineData(0.99, 30, 2.749996)]
    [InlineData(0.90, 5, 2.015048)]
    [InlineData(0.999, 19, 3.883406)]
    [InlineData(0.95, 1000, 1.962339)]
    public void Critical_values_match_the_tables(double confidence, int degrees, double t) =>
        Assert.Equal(t, Student.Critical(confidence, degrees), 1e-6);

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.999)]
    [InlineData(0.9999999)]
    public void Critical_values_match_the_closed_forms_far_in_the_tail(double c)
    {
        Assert.Equal(1, Student.Critical(c, 1) / Math.Tan(Math.PI * c / 2), 1e-7);
        Assert.Equal(1, Student.Critical(c, 2) / (c * Math.Sqrt(2 / (1 - c * c))), 1e-7);
        var normal = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 + c) / 2);
        Assert.Equal(1, Student.Critical(c, long.MaxValue) / normal, 1e-3);
    }

    [Fact]
    public void Symmetric_values_get_the_plain_interval()
    {
        var estimate = IndependentMean.Of([1, 2, 3]).Interval(0.95);
        Assert.Equal(2, (estimate.Low + estimate.High) / 2, 1e-12);
        Assert.Equal(4.302653 / Math.Sqrt(3), estimate.HalfWidth, 1e-6);
    }

    [Fact]
    public void Intervals_of_skewed_values_cover_about_as_often_as_they_say()
    {
        var stream = new Simulation().Stream("values");
        var means = Enumerable.Range(0, 10_000)
            .Select(_ => IndependentMean.Of([.. Enumerable.Range(0, 40).Select(_ => stream.Exponential(1))])).ToArray();
        Assert.InRange(means.Count(mean => mean.Interval(0.95).Contains(1)), 9300, 9600);
        Assert.InRange(means.Count(mean => !mean.CautiousInterval(0.999).Contains(1)), 0, 20);
    }
}
