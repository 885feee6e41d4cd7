namespace Sojourn.Models;

/// <summary>What makes a model well formed. The work is linear in the model's size.</summary>
internal static class ModelChecks
{
    /// <summary>The most jobs in a population, or present at the start.</summary>
    public const int MostJobs = 10_000_000;

    private const int MostStations = 100_000;
    private const int MostClasses = 10_000;
    private const int MostPairs = 1_000_000;
    private const int LongestName = 200;

    /// <summary>Checks each station and class alone, and the names by which they refer to each other.</summary>
    public static void CheckParts(IReadOnlyList<Station> stations, IReadOnlyList<JobClass> classes)
    {
        var stationNames = Names("stations", [.. stations.Select(KeyOwner.Of)], MostStations);
        var classNames = Names("classes", [.. classes.Select(KeyOwner.Of)], MostClasses);
        if ((long)stations.Count * classes.Count > MostPairs)
        {
            throw new ModelException(
                $"The model has {stations.Count} stations and {classes.Count} classes, and their product may be at " +
                $"most {MostPairs}. Merge some classes.")
            { Path = ["classes"] };
        }

        foreach (var station in stations)
            StationChecks.Check(station, classNames);
        foreach (var jobs in classes)
        {
            ClassChecks.Check(jobs);
            RouteChecks.Check(jobs, stationNames);
        }

        ClassChecks.CheckReplays(classes);
    }

    /// <summary>Checks what depends on which class visits which station.</summary>
    public static void CheckWhole(Model model)
    {
        VisitChecks.Check(model);
        for (var jobClass = 0; jobClass < model.Classes.Count; jobClass++)
            RouteChecks.CheckPaths(model, jobClass);
        PopulationChecks.Check(model);
        ScheduleChecks.Check(model);
    }

    private static HashSet<string> Names(string section, KeyOwner[] owners, int most)
    {
        if (owners.Length == 0 || owners.Length > most)
        {
            throw new ModelException($"The model has {owners.Length} {section}. Give it from 1 to {most}.")
            {
                Path = [section],
            };
        }

        var names = new HashSet<string>();
        foreach (var owner in owners)
        {
            if (string.IsNullOrWhiteSpace(owner.Name))
                throw new ModelException($"One of the {section} has no name. Give it one.") { Path = [section] };
            if (owner.Name.Length > LongestName || owner.Name.Any(char.IsControl))
                throw owner.Fault($"has an unusable name. Use one line of at most {LongestName} characters.");
            if (!names.Add(owner.Name))
                throw owner.Fault($"is given twice. Remove or rename one.");
        }

        return names;
    }
}
