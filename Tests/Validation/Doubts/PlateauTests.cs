using Sojourn.Models;
using static Sojourn.Validation.Tests.Case;

namespace Sojourn.Validation.Tests;

public class PlateauTests
{
    [Fact]
    public void A_tail_at_a_constant_does_not_depend_on_its_unit()
    {
        var model = Queue("service_rate: 1/h, patience: const(1.1h)", "arrival_rate: 1/h");

        Assert.Equal(0, model.Solve().Find(Metric.WaitTail(66 * 60))!.Value);
    }

    /// <summary>Chance puts the estimate at either end of the plateau, so the interval must reach the lower.</summary>
    [Theory]
    [InlineData("[1, 3]", 0.5, 1)]
    [InlineData("[1, 3.3]", 0.5, 1)]
    [InlineData("[1, 4, 4, 4]", 0.25, 1)]
    [InlineData("[1, 2, 2, 8]", 0.75, 2)]
    [InlineData("[1, 2, 4, 8]", 0.5, 2)]
    public void A_quantile_between_two_atoms_raises_no_false_alarm(string values, double q, double exact)
    {
        var model = Queue($"servers: inf, service: 'empirical(values={values})'", "arrival_rate: 1");
        var metric = Metric.SojournQuantile(q);
        var rows = Enumerable.Range(1, 10)
            .Select(seed => model.Run(new() { Metrics = [metric], Jobs = 20_000, Seed = seed })[metric]).ToList();

        Assert.Contains(rows, row => row.Estimate > 1.5 * exact);
        Assert.DoesNotContain(rows, row => row.Verdict == Verdict.Disagrees);
        Assert.InRange(rows.Count(row => row.Low <= exact), 8, 10);
    }
}
