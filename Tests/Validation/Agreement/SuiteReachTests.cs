using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>A formula that no scenario is judged by has never been set against the simulator.</summary>
public class SuiteReachTests
{
    /// <summary>Few enough to be quick, and every formula gives one of them.</summary>
    private static readonly Metric[] Sample =
    [
        Metric.InSystem, Metric.Throughput, Metric.Utilization, Metric.Occupancy(0), Metric.SojournVariance,
        Metric.SojournTail(4),
    ];

    private static readonly HashSet<object> Judges = [.. Catalogue.All.SelectMany(JudgesOf)];

    [Fact]
    public void Every_rule_for_a_single_queue_judges_a_scenario() =>
        Assert.Empty(FormulaSet.Rules.Where(rule => !Judges.Contains(rule)).Select(rule => rule.Name));

    [Fact]
    public void Every_solver_judges_a_scenario() =>
        Assert.DoesNotContain(
            typeof(Solver).Assembly.GetTypes(), type => type.IsSubclassOf(typeof(Solver)) && !Judges.Contains(type));

    [Theory]
    [InlineData("M/M/c priority", "Cobham", "M/G/1 preemptive priority", "M/G/1/SJF", "M/G/1/SRPT", "M/M/1/LIFO-PR")]
    [InlineData("Erlang A", "Erlang B", "Engset", "M/M/c+G", "M[X]/M/c", "M/M/1 retrial", "M/G/1 retrial", "M/G/1/K")]
    [InlineData("G/M/1", "G/M/c", "M/PH/1", "PH/PH/1", "G/PH/1", "G/G/∞", "M/D/1", "M/D/c")]
    [InlineData("Jackson", "Gordon–Newell", "BCMP", "Flow balance", "Utilization law", "Little's law")]
    [InlineData("M/M/1 transient", "Uniformization", "M(t)/M/c", "M(t)/G/∞")]
    public void So_does_each_case_that_has_a_name_of_its_own(params string[] names) =>
        Assert.DoesNotContain(names, name => !Judges.Contains(name));

    /// <summary>The solver, the name and any rule that give the value of some of a scenario's rows.</summary>
    private static IEnumerable<object> JudgesOf(Scenario scenario)
    {
        var (model, options) = (scenario.Model, scenario.OptionsFor(new()));
        var solution = Judge.SolutionFor(model, options);
        var judged = (options.Metrics is [] ? RowLayout.Usual : options.Metrics).Concat(options.AlsoReport);
        var rows = options.RareEvents ? [] : solution.ToResult(scenario.Allowed(judged.Intersect(Sample))).Rows;
        foreach (var row in rows.Where(row => row.Exact is not null).DistinctBy(row => (row.Metric, row.Formula)))
        {
            int? station = row.Station is null ? null : model.IndexOf(row.Station);
            int? jobClass = row.Class is null ? null : model.IndexOfClass(row.Class);
            var solver = solution.Solvers.First(any => any.Find(row.Metric, station, jobClass, row.Period) is not null);
            yield return solver.GetType();
            yield return row.Formula;
            if (solver is OpenNetwork open && open.FormulasAt(station.Value).Queue is var queue)
            {
                yield return FormulaSet.Rules.First(
                    rule => rule.Holds(queue) && rule.Make(queue).Find(row.Metric, jobClass) is not null);
            }
        }
    }
}
