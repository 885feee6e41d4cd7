namespace Sojourn.Engine.Tests;

public class GaugeTests : Script
{
    [Fact]
    public void It_weighs_each_value_by_its_time_up_to_now()
    {
        var gauge = new Gauge(Sim, 1);
        Hold(gauge, (1, 2), (99, 0), (4, 1), (0, 5), (1, 2));
        Assert.Equal((10, 0, 4), (gauge.Duration, gauge.Min, gauge.Max));
        Assert.Equal(0.8, gauge.Mean, 1e-15);
        Assert.Equal(2 - 0.64, gauge.Variance, 1e-15);
        Assert.Equal([0.5, 0.4, 0, 0, 0.1, 0], Enumerable.Range(0, 6).Select(gauge.Occupancy));
        Assert.Equal([1, 0.5, 0.5, 0.1, 0], new[] { -1, 0, 0.5, 1, 4 }.Select(gauge.Tail));
        Assert.Equal([0, 0, 1, 4, 4], new[] { 0, 0.5, 0.51, 0.95, 1 }.Select(gauge.Quantile));
    }

    [Theory]
    [InlineData(0, 30, true)]
    [InlineData(0, 200_000, true)]
    [InlineData(-5, 5, false)]
    [InlineData(1e9, 1e9 + 1, false)]
    public void It_matches_its_whole_history_also_when_merged(double min, double max, bool whole)
    {
        var stream = Sim.Stream("steps");
        var steps = Enumerable.Range(0, 5000).Select(_ => stream.Uniform(min, max))
            .Select(value => (Value: whole ? Math.Floor(value) : value, Time: stream.Exponential(1))).ToArray();
        var (gauge, other) = (new Gauge(Sim), new Gauge(new Simulation()));
        Hold(gauge, steps[..2000]);
        other.Merge(gauge);
        gauge.Reset();
        Hold(gauge, steps[2000..]);
        gauge.Merge(other);

        var duration = steps.Sum(step => step.Time);
        var mean = min + steps.Sum(step => (step.Value - min) * step.Time) / duration;
        Assert.Equal(1, gauge.Mean / mean, 1e-9);
        Assert.Equal(1, gauge.Variance * duration / steps.Sum(step => Math.Pow(step.Value - mean, 2) * step.Time), 1e-5);
        foreach (var q in new[] { 0.05, 0.3, 0.6, 0.99 })
        {
            var time = 0.0;
            var exact = steps.OrderBy(step => step.Value).First(step => (time += step.Time) >= q * duration).Value;
            Assert.Equal(exact, gauge.Quantile(q), whole && exact < 65_536 ? 0 : 0.016 * Math.Abs(exact));
            Assert.Equal(steps.Sum(step => step.Value > exact ? step.Time : 0) / duration, gauge.Tail(exact), 0.02);
        }
    }

    [Fact]
    public void It_knows_nothing_until_time_has_passed_and_keeps_its_value_over_a_reset()
    {
        var gauge = new Gauge(Sim, 2.5);
        Assert.All([gauge.Mean, gauge.Variance, gauge.Max, gauge.Tail(0), gauge.Quantile(0.5), gauge.Occupancy(0)],
            value => Assert.Equal(double.NaN, value));
        Hold(gauge, (7, 3), (2.5, 1));
        Sim.ResetStatistics();
        Sim.Run(6);
        Assert.Equal((2.5, 2.5, 2), (gauge.Value, gauge.Mean, gauge.Duration));
        Refused<ArgumentOutOfRangeException>("value is NaN", () => gauge.Value = double.NaN);
    }

    private void Hold(Gauge gauge, params (double Value, double Time)[] steps)
    {
        foreach (var (value, time) in steps)
        {
            gauge.Value = value;
            Sim.Run(Sim.Now + time);
        }
    }
}
