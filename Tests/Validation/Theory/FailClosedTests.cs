using System.Reflection;
using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>A key that the shortcuts do not know must turn them off, and not leave a queue M/M/1.</summary>
public class FailClosedTests
{
    private const Feature Unknown = (Feature)(1L << 62);

    private static readonly RunOptions Short = new() { Jobs = 2000 };

    public static TheoryData<bool> OnStationOrClass => [true, false];

    [Fact]
    public void Every_property_of_a_station_a_class_and_a_route_is_classified()
    {
        Assert.Equal(PropertiesOf<Station>(), ModelFeatures.StationTable.Select(row => row.Name).ToHashSet());
        Assert.Equal(PropertiesOf<JobClass>(), ModelFeatures.ClassTable.Select(row => row.Name).ToHashSet());
        Assert.Equal(PropertiesOf<Route>(), ModelFeatures.RouteTable.Select(row => row.Name).ToHashSet());

        // An internal property that only computes from the others is no key.
        static HashSet<string> PropertiesOf<T>() =>
        [
            .. typeof(T).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Where(property => property.GetMethod.IsPublic || property.CanWrite)
                .Select(property => property.Name),
        ];
    }

    [Fact]
    public void Each_discipline_and_policy_has_a_feature_of_its_own()
    {
        Assert.Distinct(Discipline.BuiltIn.Select(discipline => discipline.Feature));
        Assert.Distinct(RoutingPolicy.BuiltIn.Select(policy => policy.Feature));
    }

    [Theory]
    [MemberData(nameof(OnStationOrClass))]
    public void An_unknown_feature_gets_no_formula_and_no_law(bool onStation)
    {
        foreach (var scenario in Catalogue.All.Where(scenario => !scenario.Options.RareEvents))
        {
            var options = scenario.OptionsFor(new());
            Assert.Contains(Judge.SolutionFor(scenario.Model, options).ToResult().Rows, row => row.Exact is not null);

            var model = WithUnknown(scenario.Model, onStation);
            var solution = Judge.SolutionFor(model, options);
            var rows = solution.ToResult().Rows.Concat(solution.ToResult(options.AlsoReport).Rows);
            Assert.All(rows, row => Assert.Null(row.Exact));
            Assert.All(model.Stations, station => Assert.Null(solution.Load(station.Name)));
        }

        var result = WithUnknown(Catalogue.Feedback(0.5), onStation).Run(Short);
        Assert.Equal((null, 0), (result.Verdict, result.Checks.Count));
    }

    [Theory]
    [MemberData(nameof(OnStationOrClass))]
    public void An_unknown_feature_gets_no_fast_path(bool onStation)
    {
        var (known, model) = (Model.Kendall("M/M/1/5", 0.5, 1), WithUnknown(Model.Kendall("M/M/1/5", 0.5, 1), onStation));

        Assert.IsType<PlainCentre>(CentreOf(known));
        Assert.IsType<QueueingCentre>(CentreOf(model));
        Assert.NotNull(known.Simulate(Short with { RareEvents = true }));
        Assert.Throws<ModelException>(() => model.Simulate(Short with { RareEvents = true }));

        static Centre CentreOf(Model model)
        {
            var plan = new RunPlan(model, Short);
            return new Network(plan, 0, plan.NewTotals()).Centres[0];
        }
    }

    [Theory]
    [MemberData(nameof(OnStationOrClass))]
    public void An_unknown_feature_proves_neither_an_overload_nor_a_zero(bool onStation)
    {
        Assert.NotEmpty(WithUnknown(Model.Kendall("M/M/1", 2, 1), onStation).Solve().Reasons);
        Assert.True(WithUnknown(Model.Kendall("M/M/1/PS", 0.5, 1), onStation).Simulate(Short)[Metric.Wait].High > 0);
    }

    [Fact]
    public void Distributions_are_equal_by_their_parameters_and_scale_their_draws()
    {
        Assert.Equal(Distribution.LogNormal(2, 1), Distribution.LogNormal(2, 1));
        Assert.Equal(Distribution.LogNormal(2, 1).GetHashCode(), Distribution.LogNormal(2, 1).GetHashCode());
        Assert.NotEqual(Distribution.LogNormal(2, 1), Distribution.LogNormal(2, 1.5));
        Assert.NotEqual(Distribution.Constant(2), Distribution.Exponential(2));
        Assert.NotEqual(Distribution.Empirical([1, 2, 6]), Distribution.Empirical([1, 3, 5]));

        Distribution[] families =
        [
            Distribution.Constant(2), Distribution.Exponential(2), Distribution.Erlang(3, 2), Distribution.Uniform(1, 3),
            Distribution.LogNormal(2, 1), Distribution.HyperExponential(2, 3.0), Distribution.Empirical([1, 2, 6]),
        ];
        foreach (var original in families)
        {
            var scaled = original.Scaled(2.5);
            var (a, b) = (new Simulation(1).Stream("draws"), new Simulation(1).Stream("draws"));
            Assert.Equal(2.5 * original.Mean, scaled.Mean, 12);
            Assert.Equal(original.Tail(1.7), scaled.Tail(2.5 * 1.7), 12);
            Assert.All(Enumerable.Range(0, 20), _ => Assert.Equal(2.5 * original.Draw(a), scaled.Draw(b), 9));
        }
    }

    private static Model WithUnknown(Model known, bool onStation)
    {
        var model = known.With(known.Stations, known.Classes);
        model.Features = onStation ? new(model, ofEveryStation: Unknown) : new(model, ofEveryClass: Unknown);
        return model;
    }
}
