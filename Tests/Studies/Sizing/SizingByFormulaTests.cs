using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Studies.Tests;

public class SizingByFormulaTests
{
    private static readonly Model Shop = Model.Parse("""
        stations:
          web: {servers: 2, service: exp(mean=1)}
          db: {service: exp(mean=1)}
        classes:
          orders: {arrival_rate: 1.5, routes: {web: {db: 0.5}}}
        """);

    [Theory]
    [InlineData(125, 10)]
    [InlineData(175, 13)]
    public void The_gateway_needs_so_many_places(double arrivalRate, int places)
    {
        var sizing = Model.Kendall("M/M/1/13", arrivalRate, 500).Size(Knob.Capacity(), [Target.Below(Metric.PBlock, 1e-6)]);
        Assert.Equal((places, places - 1, true), (sizing.Value, sizing.ShortValue, sizing.Converged));
        Assert.Equal((Standing.Met, Standing.Missed), (sizing.Answer.Standing, sizing.OneStepShort.Standing));
        Assert.Equal(0, sizing.Answer.Result.Jobs);
    }

    [Theory]
    [InlineData("M/M/1")]
    [InlineData("M/M/54")]
    [InlineData("M/M/5000")]
    [InlineData("M/M/inf")]
    public void The_switch_needs_54_lines_wherever_the_search_starts(string start) =>
        Assert.Equal(54, Model.Kendall(start, 10, 0.25).Size(Knob.Servers(), [Target.Parse("wait_tail(0.25) < 1%")]).Value);

    [Fact]
    public void A_loss_system_keeps_no_waiting_room()
    {
        var sizing = Model.Kendall("M/M/3/3", 10, 1).Size(Knob.Servers(), [Target.Below(Metric.PBlock, 0.01)]);
        Assert.Equal((18, 18), (sizing.Value, sizing.Answer.Model.Stations[0].Capacity));
    }

    [Fact]
    public void The_answer_is_the_first_that_a_scan_finds()
    {
        var random = new Random(1);
        for (var round = 0; round < 50; round++)
        {
            var (load, limit) = (0.1 + 60 * random.NextDouble(), Math.Pow(10, -6 * random.NextDouble()));
            var scan = Enumerable.Range((int)load + 1, 200)
                .First(servers => Model.Kendall($"M/M/{servers}", load, 1).Solve()[Metric.PWait] < limit);
            Assert.Equal(
                scan, Model.Kendall($"M/M/{random.Next(1, 150)}", load, 1).Size(
                    Knob.Servers(), [Target.Below(Metric.PWait, limit)]).Value);
        }
    }

    [Theory]
    [InlineData(1, 7)]
    [InlineData(3e-7, 1e8)]
    [InlineData(4e9, 1e-9)]
    public void Speed_and_rate_invert_the_formula_at_any_scale(double rate, double limit)
    {
        Target[] targets = [Target.Below(Metric.Sojourn, limit)];
        var speed = Model.Kendall("M/M/1", rate, 1).Size(Knob.Speed(), targets).Value;
        Assert.InRange(speed / (rate + 1 / limit), 1 - 1e-12, 1 + 1.01e-6);
        var most = Model.Kendall("M/M/1", 1, rate).Size(Knob.ArrivalRate(), targets).Value;
        Assert.InRange(most / (rate - 1 / limit), 1 - 1.01e-6, 1 + 1e-12);
    }

    [Fact]
    public void A_new_arrival_rate_keeps_the_shape_of_the_gaps()
    {
        var sizing = Model.Kendall("E4/M/1", 0.1, 1).Size(Knob.ArrivalRate(), [Target.Parse("utilization <= 62.5%")]);
        var gaps = sizing.Answer.Model.Classes[0].Interarrival;
        Assert.Equal(0.625, sizing.Value, tolerance: 2e-7);
        Assert.Equal(0.25, gaps.Variance / (gaps.Mean * gaps.Mean), tolerance: 1e-12);
    }

    [Fact]
    public void The_step_short_may_be_unstable_or_not_exist()
    {
        Target[] lax = [Target.Below(Metric.Wait, 1000)];
        Assert.Contains("load 1", Model.Kendall("M/M/1", 3, 1).Size(Knob.Servers(), lax).OneStepShort.Error);
        Assert.Null(Model.Kendall("M/M/9", 0.5, 1).Size(Knob.Servers(), lax).OneStepShort);
    }

    [Fact]
    public void The_strictest_target_decides() =>
        Assert.Equal(
            21, Model.Kendall("M/M/1", 10, 1).Size(
                Knob.Servers(), [Target.Parse("wait < 1"), Target.Parse("utilization < 49%")]).Value);

    [Fact]
    public void A_target_that_pulls_the_other_way_is_checked_at_the_answer()
    {
        var model = Model.Kendall("M/M/1/1000", 0.9, 1);
        Assert.Equal(23, model.Size(Knob.Capacity(), [Target.Parse("p_block < 1%"), Target.Parse("wait < 7")]).Value);
        Assert.Contains("conflict", Refusal(model, Knob.Capacity(), "p_block < 1%", "wait < 2"));
    }

    [Fact]
    public void In_a_network_a_target_holds_end_to_end_unless_it_names_a_station()
    {
        Assert.Equal(2, Shop.Size(Knob.Servers("db"), [Target.Parse("sojourn < 3")]).Value);
        Assert.Equal(1, Shop.Size(Knob.Servers("db"), [Target.Parse("sojourn at web < 3")]).Value);
        Assert.Equal(3, Shop.Size(Knob.Servers("db"), [Target.Parse("utilization < 30%")]).Value);
        var answer = Shop.Size(Knob.ArrivalRate(), [Target.Parse("utilization < 30%")]).Answer;
        Assert.Equal(["web", "db"], answer.Checks.Select(check => check.Row.Station));
    }

    [Fact]
    public void What_cannot_be_answered_is_refused_with_the_reason()
    {
        var model = Model.Kendall("M/M/1/5", 1.2, 1);
        Assert.Contains(
            "cannot be met, even with servers = 5: sojourn is 1,", Refusal(model, Knob.Servers(), "sojourn < 0.5"));
        Assert.Contains("p_block is 0.166667", Refusal(model, Knob.Capacity(), "p_block < 1%"));
        Assert.Contains("no limit", Refusal(model, Knob.ArrivalRate(), "wait < 100"));
        Assert.Contains("does not help", Refusal(model, Knob.Capacity(), "wait < 1"));
        Assert.Contains("small limit above 0", Refusal(model, Knob.Capacity(), "p_block <= 0"));
        Assert.Contains("occupancy_tail", Refusal(model, Knob.Speed(), "occupancy(2) < 1%"));
        Assert.Contains("no target", Refusal(model, Knob.Speed()));
        Assert.Contains("web, db", Refusal(Shop, Knob.Servers(), "wait < 1"));
        Assert.Contains("Did you mean \"web\"", Refusal(Shop, Knob.Servers("db"), "wait at wbe < 1"));
    }

    private static string Refusal(Model model, Knob knob, params string[] targets) =>
        Assert.Throws<ModelException>(() => model.Size(knob, targets.Select(text => Target.Parse(text)))).Message;
}
