using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>Warnings for the means and variances that a service law's infinite moments make infinite.</summary>
internal static class InfiniteMoments
{
    public static IEnumerable<string> Warnings(Model model, Solution solution)
    {
        foreach (var (index, station) in model.Stations.Index())
        {
            if (model.ClassesAt(index).Select(jobs => station.ServiceFor(model.Classes[jobs].Name)).FirstOrDefault(IsHeavy) is not { } law)
                continue;
            Metric[] moments = [Metric.InSystem, Metric.Sojourn, Metric.Wait, Metric.SojournVariance, Metric.WaitVariance, Metric.Work];
            var infinite = moments.Where(metric => solution.Find(metric, station.Name)?.Value is double.PositiveInfinity).ToList();
            if (infinite.Count > 0)
            {
                yield return $"At station \"{station.Name}\", {law} has no finite {(double.IsFinite(law.Variance) ? "third moment" : "variance")}, "
                    + $"so {string.Join(", ", infinite)} {(infinite.Count > 1 ? "are" : "is")} infinite. No simulation can settle on such a value.";
            }
        }
    }

    private static bool IsHeavy(Distribution? law) => law is { IsLightTailed: false } && double.IsInfinity(law.Moment(3));
}
