namespace Sojourn.Validation;

/// <summary>Closed classes and finite sources that outrank open jobs, and so can starve them at any load.</summary>
internal static class Precedence
{
    /// <summary>The classes of bounded population at a station whose priority is better than some open class's.</summary>
    public static List<JobClass> Ahead(Model model, int station)
    {
        var worst = model.VisitorsOf(station).Where(jobs => !jobs.IsBounded).Max(jobs => (int?)jobs.Priority);
        return [.. model.VisitorsOf(station).Where(jobs => jobs.IsBounded && jobs.Priority < worst)];
    }

    /// <summary>
    /// The share of a station's time that those classes leave. It is known if they preempt every job that they meet, for
    /// they are then a network of their own, and if that network has a formula.
    /// </summary>
    public static double? ShareLeft(Model model, int station)
    {
        if (model.Stations[station] is not { Discipline.Feature: Feature.PriorityPreemptive, IsDelay: false }
            || Ahead(model, station) is not [_, ..] ahead)
        {
            return null;
        }

        var visited = ahead.SelectMany(jobs => model.Graph.StationsOf(model.IndexOfClass(jobs.Name))).Distinct().ToList();
        if (!visited.TrueForAll(at => AreUndisturbed(model, at, ahead)))
            return null;
        var alone = ModelException.OrNull(() => new Model(
            visited.Order().Select(at => model.Stations[at]).Select(at => at with
            {
                Initial = 0,
                ServiceByClass = at.ServiceByClass.Where(own => ahead.Exists(jobs => jobs.Name == own.Key)).ToDictionary(),
            }),
            ahead));
        return 1 - alone?.Solve().Find(Metric.Utilization, model.Stations[station].Name)?.Value;
    }

    private static bool AreUndisturbed(Model model, int index, List<JobClass> ahead)
    {
        var (station, worst) = (model.Stations[index], ahead.Max(jobs => jobs.Priority));
        var others = model.VisitorsOf(index).Except(ahead).ToList();
        return others.Count == 0
            || (station is { HasConstantSpeed: true, HasBalking: false, Capacity: Station.Unlimited, Shifts: null }
                && !model.CanBeBlocked(index)
                && (station.IsDelay
                    || (station.Discipline.Feature == Feature.PriorityPreemptive
                        && others.TrueForAll(jobs => jobs.Priority > worst))));
    }
}
