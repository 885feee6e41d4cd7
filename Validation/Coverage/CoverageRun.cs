namespace Sojourn.Validation;

/// <summary>What one seed of a coverage scenario gave.</summary>
/// <param name="Low">The lower end of its interval; null if it gave none, which covers nothing.</param>
/// <param name="High">The upper end.</param>
/// <param name="Converged">Whether it claimed that the interval can be relied on.</param>
/// <param name="Jobs">Its length, warm-up included.</param>
/// <param name="Disagreed">Whether it said "disagrees" of anything, which is a false alarm.</param>
internal readonly record struct CoverageRun(double? Low, double? High, bool Converged, long Jobs, bool Disagreed)
{
    public bool Covers(double truth) => Low <= truth && truth <= High;
}
