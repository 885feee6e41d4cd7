using Sojourn.Models;

namespace Sojourn.Validation.Tests;

public class SuiteTests
{
    public static TheoryData<string> Names => [.. AgreementSuite.Names()];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_simulation_agrees_with_its_formulas(string name) =>
        Agreement.Holds(Catalogue.All.Single(scenario => scenario.Name == name).Run(new SuiteOptions()));

    [Fact]
    public void There_are_at_least_150_scenarios_with_distinct_names()
    {
        Assert.InRange(AgreementSuite.Names().Count, 150, int.MaxValue);
        Assert.Distinct(AgreementSuite.Names());
    }

    [Fact]
    public void A_filter_that_matches_nothing_lists_the_families() =>
        Assert.Contains(
            "birth-death",
            Assert.Throws<ModelException>(() => AgreementSuite.Run(new() { Filter = "nothing" })).Message);
}
