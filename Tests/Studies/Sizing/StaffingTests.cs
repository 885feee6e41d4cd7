using Sojourn.Models;

namespace Sojourn.Studies.Tests;

public class StaffingTests
{
    private static readonly RunOptions Modest = new() { MaxJobs = 400_000 };
    private static readonly Target[] FewWait = [Target.Below(Metric.PWait, 0.25)];

    [Fact]
    public void Long_periods_get_the_servers_of_their_steady_states()
    {
        double[] rates = [2, 10, 5];
        var plan = Desk("{every: 1500, from: {0: 2, 500: 10, 1000: 5}}").Staff(FewWait, options: Modest);
        Assert.Equal(
            rates.Select(rate => Model.Kendall("M/M/1", rate, 1).Size(Knob.Servers(), FewWait).Value),
            plan.Shifts.Steps.Select(step => step.Value));
        Assert.All(plan.Answer.Checks, check => Assert.True(check.Row.High < 0.25));
    }

    [Fact]
    public void Short_periods_are_staffed_for_what_spills_into_them_and_no_more()
    {
        var plan = Desk("{every: 4, from: {0: 30, 1: 2, 2: 2, 3: 2}}").Staff(FewWait, options: Modest);
        var steps = plan.Shifts.Steps;
        Assert.True(steps[1].Value > 2 * Model.Kendall("M/M/1", 2, 1).Size(Knob.Servers(), FewWait).Value);

        // Fresh random numbers confirm the plan, and that no period can spare two servers.
        Assert.True(WorstPeriod(plan, steps) < 0.26);
        Assert.All(steps, cut =>
            Assert.True(WorstPeriod(plan, steps.Select(step => (step.From, step.Value - (step == cut ? 2 : 0)))) > 0.25));
    }

    [Fact]
    public void Closed_hours_get_no_servers() =>
        Assert.Equal(0, Desk("{every: 200, from: {0: 3, 100: 0}}").Staff(FewWait, options: Modest).Shifts.ValueAt(150));

    [Fact]
    public void A_replay_is_staffed_by_the_periods_of_its_shifts()
    {
        var model = new Model(
            [new("desk") { Shifts = new(20, [(0, 1), (10, 1)]) }],
            [new("log") { Replay = new([1, 1, 1, 12, 21, 21, 33, 33], [1, 1, 1, 1, 1, 1, 1, 1]) }]);
        Assert.Equal([(0, 3), (10, 2)], model.Staff([Target.AtMost(Metric.Wait, 0)]).Shifts.Steps);
    }

    [Fact]
    public void What_cannot_be_staffed_is_refused()
    {
        var desk = Desk("{every: 200, from: {0: 3, 100: 1}}");
        Assert.Contains("cannot be met", Refusal(desk, "sojourn < 0.5"));
        Assert.Contains("upper limit", Refusal(desk, "utilization > 50%"));
        Assert.Contains("no periods", Refusal(Desk("3"), "wait < 1"));

        static string Refusal(Model model, string target) =>
            Assert.Throws<ModelException>(() => model.Staff([Target.Parse(target)], options: Modest)).Message;
    }

    private static Model Desk(string rate) =>
        Model.Parse($"stations: {{desk: {{service: exp(mean=1)}}}}\nclasses:\n  calls:\n    arrival_rate: {rate}");

    private static double WorstPeriod(StaffingPlan plan, IEnumerable<(double, double)> steps) =>
        plan.Answer.Model.With(plan.Answer.Model.Stations[0] with { Shifts = new(plan.Shifts.Every, steps) })
            .Simulate(new() { Seed = 2, Jobs = 400_000, Metrics = [Metric.PWait] })
            .Rows.Max(row => row.Estimate.Value);
}
