namespace Sojourn.Validation;

/// <summary>Warnings for the means and variances that a service distribution's infinite moments make infinite.</summary>
internal static class InfiniteMoments
{
    private static readonly Metric[] Moments =
        [Metric.InSystem, Metric.Sojourn, Metric.Wait, Metric.SojournVariance, Metric.WaitVariance, Metric.Work];

    public static IEnumerable<string> Warnings(Model model, Solution solution)
    {
        foreach (var (index, station) in model.Stations.Index())
        {
            if (model.ServicesAt(index).FirstOrDefault(IsHeavy) is not { } service)
                continue;
            var infinite =
                Array.FindAll(Moments, metric => solution.Find(metric, station.Name)?.Value is double.PositiveInfinity);
            if (infinite.Length == 0)
                continue;
            var lacks = double.IsFinite(service.Variance) ? "third moment" : "variance";
            yield return $"At station \"{station.Name}\", {service} has no finite {lacks}, "
                + $"so {string.Join<Metric>(", ", infinite)} "
                + $"{(infinite.Length > 1 ? "are" : "is")} infinite. No simulation can settle on such a value.";
        }
    }

    private static bool IsHeavy(Distribution service) => !service.IsLightTailed && double.IsInfinity(service.Moment(3));
}
