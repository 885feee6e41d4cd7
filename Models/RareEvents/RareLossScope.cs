namespace Sojourn.Models;

/// <summary>The models and options for which the rare-event methods are known to be sound.</summary>
internal static class RareLossScope
{
    public static void Check(Model model, RunOptions options)
    {
        if (options.Metrics.FirstOrDefault(metric => metric != Metric.PBlock) is { } other)
            throw new ModelException($"--rare-events estimates p_block only, not {other}. Ask for that in a plain run.");
        if (options is not { Horizon: null, WarmUp: null, Replications: null, Trace: null })
        {
            throw new ModelException(
                "--rare-events runs its own cycles, so --until, --at-time, --warmup, --replications and --trace "
                + "do not apply. Leave them out.");
        }

        if (Obstacle(model) is { } obstacle)
        {
            throw new ModelException(
                $"--rare-events covers a single M/G/c/K station with light-tailed service, but {obstacle}. Run without it.");
        }
    }

    private static string? Obstacle(Model model)
    {
        var (station, jobs) = (model.Stations[0], model.Classes[0]);
        var service = station.ServiceFor(jobs.Name);
        Discipline[] unpreempted = [Discipline.Fcfs, Discipline.Lifo, Discipline.RandomOrder];
        return model.IsNetwork ? "this model is a network, where its change of rates is known to fail"
            : model.Classes.Count > 1 ? $"this model has {model.Classes.Count} classes"
            : jobs is not { Gap.IsExponential: true, Sources: null, Batch.IsSingle: true }
                ? "these arrivals are not a plain Poisson stream"
            : station.Capacity == Station.Unlimited ? $"station \"{station.Name}\" has no capacity, and so no losses"
            : !service!.IsLightTailed ? $"{service} is not known to have a light tail"
            : !(service.Mean > 0) ? "the service takes no time"
            : station is not { HasConstantSpeed: true, HasBalking: false }
                or not { Shifts: null, Patience: null, Retry: null, Bulk: null }
                ? $"station \"{station.Name}\" has a list of speeds, balking, shifts, patience, retries or bulk service"
            : !unpreempted.Contains(station.Discipline) && (station.Discipline.LooksAtWork || !service.IsExponential)
                ? $"discipline {station.Discipline} with service {service} is not covered"
            : null;
    }
}
