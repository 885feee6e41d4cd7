namespace Sojourn.Validation.Tests;

public class CoverageTests
{
    /// <summary>A small version of the study. Each bound fails by chance about once in 2,000 if coverage is 95%.</summary>
    [Fact]
    public void Nominal_95_percent_intervals_cover_about_that_often()
    {
        var results = CoverageStudy.Run(seeds: 30).ToList();

        Assert.InRange(results.Count, 12, int.MaxValue);
        Assert.InRange(results.Average(result => result.Coverage), 0.915, 0.98);
        Assert.InRange(results.Sum(result => result.Disagreed), 0, 4);
    }
}
