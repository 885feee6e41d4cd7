using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

public class RareLossTests
{
    private static readonly RunOptions Rare = new() { RareEvents = true };

    [Fact]
    public void The_gateways_loss_of_1e_8_takes_under_20_million_events()
    {
        var result = Model.Kendall("M/M/1/13", 125, 500).Run(Rare);

        Agreement.Holds(result);
        Assert.True(result.Converged);
        Assert.Equal(1.1176e-8, result[Metric.PBlock].Exact!.Value, tolerance: 1e-12);
        Assert.InRange(result.Events, 1, 20_000_000);
    }

    [Theory]
    [InlineData("M/M/1/6", 2)]
    [InlineData("M/M/2/30/PS", 1)]
    [InlineData("M/M/1/1", 0.01)]
    [InlineData("M/D/8/8", 0.7)]
    public void Other_stations_agree(string notation, double arrivalRate) =>
        Agreement.Holds(Model.Kendall(notation, arrivalRate, 1).Run(Rare with { Precision = 0.025 }));

    [Theory]
    [InlineData("M/D/1/6", 0.6)]
    [InlineData("M/E2/2/8", 1.2)]
    public void Splitting_meets_plain_simulation_where_both_can_tell(string notation, double arrivalRate)
    {
        var model = Model.Kendall(notation, arrivalRate, 1);
        var options = new RunOptions { Metrics = [Metric.PBlock], Precision = 0.04, Confidence = 0.999 };
        var (plain, split) = (model.Simulate(options).Rows[0], model.Simulate(options with { RareEvents = true }).Rows[0]);

        Assert.True(plain.Low < split.High && split.Low < plain.High, $"{plain}\n{split}");
    }

    [Fact]
    public void What_it_does_not_cover_is_refused_with_the_reason()
    {
        var heavy = Model.Kendall("M/G/1/9", Distribution.Exponential(2), Distribution.LogNormal(1, 1));

        Assert.Contains("network", Refusal(Catalogue.Feedback(0.5), Rare));
        Assert.Contains("light tail", Refusal(heavy, Rare));
        Assert.Contains("Poisson", Refusal(Model.Kendall("D/M/1/9", 0.5, 1), Rare));
        Assert.Contains("no capacity", Refusal(Model.Kendall("M/M/1", 0.5, 1), Rare));
        Assert.Contains("p_block only", Refusal(Model.Kendall("M/M/1/9", 0.5, 1), Rare with { Metrics = [Metric.Wait] }));
        Assert.Contains("under 1e-140", Refusal(Model.Kendall("M/M/1/5000", 0.5, 1), Rare));

        static string Refusal(Model model, RunOptions options) =>
            Assert.Throws<ModelException>(() => model.Simulate(options)).Message;
    }
}
