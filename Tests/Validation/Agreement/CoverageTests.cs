namespace Sojourn.Validation.Tests;

public class CoverageTests
{
    /// <summary>A small version of the study. Each bound fails by chance about once in 2,000 if coverage is 95%.</summary>
    [Fact]
    public void Nominal_95_percent_intervals_cover_about_that_often()
    {
        var usual = CoverageStudy.Names().Except(HardCases.All.Select(scenario => scenario.Name));
        var results = usual.Select(name => CoverageStudy.Run(seeds: 30, new() { Filter = name }).First()).ToList();

        Assert.InRange(results.Count, 12, int.MaxValue);
        Assert.InRange(results.Average(result => result.Coverage), 0.915, 0.98);
        Assert.InRange(results.Sum(result => result.Disagreed), 0, 4);
    }

    /// <summary>They cost more, so they get few seeds. Five misses in 20 come by chance once in 400.</summary>
    [Fact]
    public void The_hard_cases_converge_and_cover()
    {
        var results = HardCases.All.SelectMany(hard => CoverageStudy.Run(seeds: 2, new() { Filter = hard.Name })).ToList();

        Assert.All(results, result => Assert.Equal((2, 0), (result.Converged, result.Disagreed)));
        Assert.InRange(results.Sum(result => result.Converged - result.ConvergedAndCovered), 0, 4);
    }
}
