namespace Sojourn.Validation;

/// <summary>Warnings for the means and variances that a service law's infinite moments make infinite.</summary>
internal static class InfiniteMoments
{
    private static readonly Metric[] Moments =
        [Metric.InSystem, Metric.Sojourn, Metric.Wait, Metric.SojournVariance, Metric.WaitVariance, Metric.Work];

    public static IEnumerable<string> Warnings(Model model, Solution solution)
    {
        foreach (var (index, station) in model.Stations.Index())
        {
            if (model.ServicesAt(index).FirstOrDefault(IsHeavy) is not { } law)
                continue;
            var infinite =
                Array.FindAll(Moments, metric => solution.Find(metric, station.Name)?.Value is double.PositiveInfinity);
            if (infinite.Length == 0)
                continue;
            var lacks = double.IsFinite(law.Variance) ? "third moment" : "variance";
            yield return $"At station \"{station.Name}\", {law} has no finite {lacks}, "
                + $"so {string.Join<Metric>(", ", infinite)} "
                + $"{(infinite.Length > 1 ? "are" : "is")} infinite. No simulation can settle on such a value.";
        }
    }

    private static bool IsHeavy(Distribution law) => !law.IsLightTailed && double.IsInfinity(law.Moment(3));
}
