using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Studies.Tests;

/// <summary>Metrics that move the other way with more resource, or that turn.</summary>
public class SizingWithoutTrendsTests
{
    private static readonly RunOptions Modest = new() { MaxJobs = 400_000 };

    // Each server more lets a job stay for its service of 5, where it would have left after about 1.
    private static readonly Model Impatient = Queue("servers: 10, service: exp(mean=5), patience: exp(mean=1)", "2");

    private static readonly Metric[] Metrics =
    [
        Metric.Sojourn, Metric.Wait, Metric.InSystem, Metric.InQueue, Metric.Utilization, Metric.Throughput, Metric.PWait,
        Metric.PBlock, Metric.PAbandon, Metric.Occupancy(0), Metric.Occupancy(3), Metric.OccupancyTail(4),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Targets_that_pull_opposite_ways_leave_a_window(bool simulated)
    {
        var model = simulated ? WithoutFormulas(Impatient) : Impatient;
        var sizing = Size(model, Knob.Servers(), "sojourn < 3", "p_abandon < 0.7");

        Assert.Equal((4, true, simulated), (sizing.Value, sizing.Converged, sizing.Answer.Result.IsSimulated));
    }

    [Theory]
    [InlineData(6, 0.7, 2)]
    [InlineData(40, 0.6, 3)]
    public void More_servers_at_a_gate_overload_the_station_behind_it(int start, double limit, int least)
    {
        var model = Model.Parse($$"""
            stations:
              gate: {servers: {{start}}, capacity: {{start}}, service_rate: 1}
              back: {service_rate: 3}
            classes:
              x: {arrival_rate: 5, enters: gate, routes: {gate: back} }
            """);

        // Erlang's loss at a load of 5 is 5/6, 25/37 and 125/236 with 1, 2 and 3 servers.
        Assert.Equal(least, model.Size(Knob.Servers("gate"), [Target.Below(Metric.PBlock, limit)], Modest).Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_metric_that_rises_and_then_falls_is_met_near_its_peak(bool simulated)
    {
        // In M/M/1, P(2 present) = (1 − ρ)ρ², which peaks at 4/27 for ρ = 2/3, and is 9/64 at ρ = 3/4.
        var model = Model.Kendall("M/M/1", 0.01, 1);
        var rate = Size(simulated ? WithoutFormulas(model) : model, Knob.ArrivalRate(), "occupancy(2) >= 0.140625").Value;

        Assert.InRange(rate, simulated ? 0.7 : 0.749999, 0.75);
    }

    [Fact]
    public void The_least_value_may_lie_beyond_a_hump()
    {
        // Slow servers hold few jobs, and fast ones hold them briefly. Between the two, the sojourn peaks.
        var sizing = Size(Impatient, Knob.Speed(), "sojourn_tail(8) < 5%", "p_abandon < 0.95");
        var faster = Impatient.With(Impatient.Stations[0] with { Speed = [0.5] }).Solve();

        Assert.InRange(sizing.Value, 0.049, 0.051);
        Assert.InRange(faster[Metric.SojournTail(8)], 0.05, 1);
    }

    [Fact]
    public void A_floor_that_more_servers_miss_is_met_by_the_least_stable_number()
    {
        var model = Model.Kendall("M/M/20", 3, 1);

        Assert.Equal(4, Size(model, Knob.Servers(), "utilization > 50%").Value);
        Assert.Contains("cannot be met, even with servers = 4", Refusal(model, Knob.Servers(), "utilization > 90%"));
    }

    [Fact]
    public void Where_no_trend_is_known_a_failed_search_says_what_it_tried()
    {
        var refusal = Refusal(Impatient, Knob.Servers(), "sojourn < 1");

        Assert.DoesNotContain("cannot be met", refusal);
        Assert.Matches(@"cannot tell .* values that it tried, from servers = 1 to servers = 1000000", refusal);
    }

    [Fact]
    public void The_answer_and_the_trends_are_those_of_a_scan()
    {
        var random = new Random(1);
        var outcomes = new HashSet<string>();
        for (var round = 0; round < 100; round++)
        {
            var (model, knob) = RandomQuestion(random);
            var variable = knob.Bind(model);
            var range = variable.Range;
            var values = range.IsOfCounts
                ? Enumerable.Range((int)range.Bottom, (int)Math.Min(40, range.Top - range.Bottom + 1)).Select(n => (double)n)
                : Enumerable.Range(-30, 61).Select(k => variable.Start * Math.Pow(10, range.Sign * k / 25.0));
            var scan = values.Select(value => (Value: value, Exact: ModelException.OrNull(variable.SetTo(value).Solve)))
                .Where(each => each.Exact is not null).ToList();
            var targets = scan.Count == 0 ? [] : RandomTargets(random, scan[random.Next(scan.Count) / 2].Exact);
            if (targets.Count == 0)
                continue;

            var trends = new Trends(variable, new());
            foreach (var metric in targets.Select(target => target.Metric))
            {
                var ceiling = new Constraint(Target.Below(metric, 1), new(metric, "q"));
                var rises = scan.Zip(scan.Skip(1), (lean, more) => more.Exact[metric] - lean.Exact[metric]).ToList();
                Assert.False(trends.Eases(ceiling) && rises.Exists(rise => rise > 1e-9), $"{metric} in round {round}");
                Assert.False(trends.Hardens(ceiling) && rises.Exists(rise => rise < -1e-9), $"{metric} in round {round}");
            }

            var first = scan.FindIndex(each => Meets(each.Exact, targets));
            try
            {
                var sizing = model.Size(knob, targets);
                var excess = first < 0 ? 0 : (sizing.Value / scan[first].Value - 1) * (range.Sign < 0 ? -1 : 1);
                Assert.True(Meets(sizing.Answer.Model.Solve(), targets) && excess < 2e-6, $"round {round}");
                outcomes.Add("answered");
            }
            catch (ModelException refusal)
            {
                var setsNoLimit = refusal.Message.Contains("no limit") || refusal.Message.Contains("does not help");
                Assert.True(setsNoLimit || first < 0, $"round {round}: {refusal.Message}");
                outcomes.Add(setsNoLimit ? "no limit" : refusal.Message.Contains("cannot be met") ? "shown" : "unknown");
            }
        }

        Assert.Equal(4, outcomes.Count);
    }

    [Theory]
    [InlineData("sojourn < 3", "p_abandon < 0.7", 4, 7)]
    [InlineData("sojourn < 3", "wait < 2", 1, 1)]
    [InlineData("sojourn > 3", "sojourn < 3.6", 6, 11)]
    public void Periods_are_staffed_within_a_window(string one, string other, int quiet, int busy)
    {
        // The periods are long enough to settle, so each needs what Erlang A gives for its own rate.
        Target[] targets = [Target.Parse(one), Target.Parse(other)];
        var model = Queue("service: exp(mean=5), patience: exp(mean=1)", "{every: 600, from: {0: 2, 300: 4}}");

        var plan = model.Staff(targets, options: new() { Jobs = 40_000, WarmUp = 600, Replications = 8 });

        Assert.Equal([(0, quiet), (300, busy)], plan.Shifts.Steps);
        Assert.Equal(
            [quiet, busy],
            ((double[])[2, 4]).Select(rate => Enumerable.Range(1, 20).First(servers => Meets(
                Impatient.With(Impatient.Stations[0] with { Servers = servers })
                    .With(Impatient.Classes[0] with { ArrivalRate = rate }).Solve(),
                targets))));
    }

    private static (Model Model, Knob Knob) RandomQuestion(Random random)
    {
        var (servers, patience) = (random.Next(1, 9), Pick("0.2", "1", "4"));
        var room = servers + random.Next(12);
        var keys = Pick(
            "", $", capacity: {room}", $", capacity: {room}, patience: exp(mean={patience})", ", discipline: ps",
            $", capacity: {room}, speed: [1, 1, 0.9, 0.7, 0.5]", $", patience: exp(mean={patience})");
        var knobs = keys.Contains("capacity")
            ? Pick(Knob.Servers(), Knob.Capacity(), Knob.Speed(), Knob.ArrivalRate())
            : Pick(Knob.Servers(), Knob.Speed());
        return (Queue($"servers: {servers}, service_rate: 1{keys}", $"{random.Next(1, 9)}.25"), knobs);

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    /// <summary>Ceilings and floors, most of which one design just meets.</summary>
    private static List<Target> RandomTargets(Random random, Solution near) =>
    [
        .. from metric in random.GetItems(Metrics, random.Next(1, 4))
           let margin = random.Next(5) == 0 ? 0.93 : 1.03
           where near[metric] > 1e-6
           select random.Next(3) > 0
               ? Target.Below(metric, near[metric] * margin)
               : Target.Above(metric, near[metric] / margin),
    ];

    private static bool Meets(Solution exact, IEnumerable<Target> targets) =>
        targets.All(target => target.IsMetBy(exact[target.Metric]));

    private static Model Queue(string keys, string rate) =>
        Model.Parse($"stations:\n  q: {{{keys}}}\nclasses:\n  x:\n    arrival_rate: {rate}");

    private static Model WithoutFormulas(Model model) =>
        model.With(model.Stations[0] with { Discipline = Discipline.ByRank("in order", _ => 0) });

    private static SizingResult Size(Model model, Knob knob, params string[] targets) =>
        model.Size(knob, targets.Select(text => Target.Parse(text)), Modest);

    private static string Refusal(Model model, Knob knob, params string[] targets) =>
        Assert.Throws<ModelException>(() => Size(model, knob, targets)).Message;
}
