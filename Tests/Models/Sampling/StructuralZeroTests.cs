namespace Sojourn.Models.Tests;

public class StructuralZeroTests
{
    private const string Network = "";
    private const string Exp = "service_rate: 1";
    private const string Poisson = "x: {arrival_rate: 0.5}";
    private const string Paced = "x: {interarrival: const(0.1)}";
    private const string Line = "x: {arrival_rate: 0.5, routes: {a: b}}";
    private const string Pair = "x: {population: 3, routes: {a: b, b: a}}";
    private const string Mixed = "x: {arrival_rate: 0.3, routes: {a: b}}, y: {arrival_rate: 0.1, enters: b}";
    private const string Blocks = $"a: {{{Exp}}}, b: {{{Exp}, capacity: 2, when_full: block}}";
    private const string Ranked = "x: {arrival_rate: 0.3, sources: 1}, y: {arrival_rate: 0.3, priority: 1}";
    private const string Shifts = $"a: {{{Exp}, capacity: 2, servers: {{every: 10, from: {{0: 2, 5: 1}}}}}}";

    // Each impossible row stands beside the nearest one that is possible.
    [Theory]
    [InlineData(false, Blocks, Line, "p_block", "b")]
    [InlineData(false, Blocks, Line, "p_block", Network)]
    [InlineData(false, Blocks, Line, "arrival_occupancy(2)", "b")]
    [InlineData(false, Blocks, Mixed, "p_block", "b", "x")]
    [InlineData(false, Blocks, Mixed, "p_block", Network, "x")]
    [InlineData(true, Blocks, Mixed, "p_block", "b", "y")]
    [InlineData(false, $"a: {{{Exp}, capacity: 2, when_full: block}}, b: {{{Exp}}}", Pair, "p_block", "a")]
    [InlineData(false, $"a: {{{Exp}, capacity: 3}}, b: {{{Exp}}}", Pair, "p_block", "a")]
    [InlineData(false, $"a: {{{Exp}, capacity: 3}}", "x: {arrival_rate: 1, sources: 3}", "p_block", "a")]
    [InlineData(true, $"a: {{{Exp}, capacity: 3}}", "x: {arrival_rate: 1, sources: 4}", "p_block", "a")]
    [InlineData(false, $"a: {{{Exp}, join: [1, 1]}}", Poisson, "p_block", "a")]
    [InlineData(false, $"a: {{{Exp}, join: [1, 1, 0.5]}}", "x: {arrival_rate: 1, sources: 2}", "p_block", "a")]
    [InlineData(true, $"a: {{{Exp}, join: [1, 1, 0.5]}}", "x: {arrival_rate: 1, sources: 3}", "p_block", "a")]
    [InlineData(false, $"a: {{{Exp}, capacity: 1, retry: exp(mean=1)}}", Poisson, "p_block", "a")]
    [InlineData(true, $"a: {{{Exp}, capacity: 1, retry: exp(mean=1)}}", Poisson, "occupancy(30)", "a")]
    [InlineData(false, $"a: {{{Exp}, capacity: 1, patience: exp(mean=1)}}", Poisson, "p_abandon", "a")]
    [InlineData(false, $"a: {{{Exp}, discipline: lifo-pr, patience: exp(mean=1)}}", Poisson, "p_abandon", "a")]
    [InlineData(false, $"a: {{{Exp}, discipline: priority-pr, patience: exp(mean=1)}}", Ranked, "p_abandon", "a", "x")]
    [InlineData(true, $"a: {{{Exp}, discipline: priority, patience: exp(mean=1)}}", Ranked, "p_abandon", "a", "x")]
    [InlineData(false, "a: {service: const(1), capacity: 3, patience: const(2)}", Poisson, "p_abandon", "a")]
    [InlineData(true, "a: {service: const(1), capacity: 4, patience: const(2)}", Poisson, "p_abandon", "a")]
    [InlineData(false, $"a: {{{Exp}, patience: const(2)}}", Poisson, "wait_tail(2)", "a")]
    [InlineData(false, "a: {service: const(0.3), servers: inf}", Poisson, "sojourn_tail(0.3)", "a")]
    [InlineData(true, $"a: {{{Exp}, servers: inf}}", Poisson, "sojourn_tail(1000)", "a")]
    [InlineData(false, $"a: {{{Exp}, capacity: 2, bulk: {{size: 2, mode: join}}}}", Poisson, "wait", "a")]
    [InlineData(false, $"a: {{{Exp}, join: [1, 1, 0]}}", Poisson, "occupancy_tail(3)", "a")]
    [InlineData(false, $"a: {{{Exp}}}, b: {{{Exp}}}", Pair, "occupancy(4)", Network)]
    [InlineData(false, $"a: {{{Exp}}}, b: {{{Exp}}}", Pair, "occupancy(2)", Network)]
    [InlineData(false, $"a: {{{Exp}}}, b: {{{Exp}}}", Pair, "arrival_occupancy(3)", "a")]
    [InlineData(false, Blocks, Pair, "occupancy(0)", "a")]
    [InlineData(false, $"a: {{{Exp}, discipline: fcfs}}", Ranked, "occupancy(2)", "a", "x")]
    [InlineData(false, "a: {service: const(0.3), servers: 3, capacity: 3}", Paced, "p_block", "a")]
    [InlineData(true, "a: {service: const(0.3), servers: 2, capacity: 2}", Paced, "p_block", "a")]
    [InlineData(false, "a: {service: const(1)}, b: {service: const(1), capacity: 1}", Line, "p_block", "b")]
    public void What_cannot_happen_is_exactly_zero(
        bool isPossible, string stations, string classes, string metric, string station, string jobClass = null)
    {
        var model = Model.Parse($"stations: {{{stations}}}\nclasses: {{{classes}}}");

        var row = Run(model, Metric.Parse(metric)).Rows
            .Single(row => (row.Station ?? Network, row.Class) == (station, jobClass));

        Assert.Equal(isPossible, row.High > 0);
    }

    [Fact]
    public void No_job_waits_in_a_period_that_has_a_server_for_each_place()
    {
        var rows = Run(Model.Parse($"stations: {{{Shifts}}}\nclasses: {{{Poisson}}}"), Metric.PWait).Rows;

        Assert.Equal([true, false, true], rows.Select(row => row.High > 0));
    }

    [Fact]
    public void A_line_that_only_blocks_keeps_its_rows_of_loss()
    {
        var model = Model.Load(Repository.PathOf("Examples/Models/assembly-line.yaml"));

        var result = model.Simulate(new() { Jobs = 20_000 });

        Assert.Equal([0, 0, 0], result.Rows.Where(row => row.Metric == Metric.PBlock).Select(row => row.High));
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("No loss was seen"));
    }

    [Fact]
    public void Nothing_that_a_random_network_does_is_called_impossible()
    {
        Metric[] metrics =
        [
            Metric.InSystem, Metric.InQueue, Metric.Wait, Metric.Sojourn, Metric.Utilization, Metric.PWait, Metric.PBlock,
            Metric.PAbandon,
            .. Enumerable.Range(0, 6).SelectMany(at => (Metric[])
            [
                Metric.WaitTail(at), Metric.SojournTail(at), Metric.Occupancy(at), Metric.OccupancyTail(at),
                Metric.ArrivalOccupancy(at),
            ]),
        ];
        var (networks, zeros) = (new RandomNetworks(4), 0);
        for (var seed = 0; seed < 120; seed++)
        {
            var model = seed % 4 == 0 ? networks.Next() : new LatticeModels(seed, 1, byChance: seed % 2 == 1).Draw();
            foreach (var row in RowsOf(model).Where(row => !IsPossible(model, row)))
            {
                Assert.True(row.Estimate is null or 0, $"Model {seed} has {row}.");
                zeros++;
            }
        }

        Assert.InRange(zeros, 2500, int.MaxValue);

        IEnumerable<Row> RowsOf(Model model)
        {
            try
            {
                return model.Simulate(new() { Until = 200, Replications = 1, Threads = 1, Metrics = metrics }).Rows;
            }
            catch (ModelException stuck) when (stuck.Message.Contains("Deadlock") || stuck.Message.Contains("no free place"))
            {
                return [];
            }
        }

        static bool IsPossible(Model model, Row row) => StructuralZeros.CanBeAboveZero(
            row.Metric, model, row.Station is null ? null : model.IndexOf(row.Station),
            row.Class is null ? null : model.IndexOfClass(row.Class), row.Period);
    }

    private static Result Run(Model model, Metric metric) =>
        model.Simulate(new() { Until = 100, Replications = 10, Threads = 1, Metrics = [metric] });
}
