namespace Sojourn.Models;

/// <summary>The models and options for which the rare-event methods are known to be sound.</summary>
internal static class RareLossScope
{
    // The restartable station starts from a state of its own, so initial jobs have no effect.
    private const Feature Allows =
        Feature.ManyServers | Feature.Capacity | Feature.GeneralService | Feature.Blocks | Feature.InitialJobs
        | Feature.AnyRouting | Feature.BlindOrder;

    public static void Check(Model model, RunOptions options)
    {
        if (options.Metrics.FirstOrDefault(metric => metric != Metric.PBlock) is { } other)
            throw new ModelException(
                $"{OptionNames.RareEvents} estimates p_block only, not {other}. Ask for that in a plain run.");
        if (options is not { Horizon: null, WarmUp: null, Replications: null, Trace: null })
        {
            throw new ModelException(
                $"{OptionNames.RareEvents} runs its own cycles, so {OptionNames.Until}, {OptionNames.AtTime}, "
                + $"{OptionNames.WarmUp}, {OptionNames.Replications} and {OptionNames.Trace} do not apply. Leave them out.");
        }

        if (Obstacle(model) is { } obstacle)
        {
            throw new ModelException(
                $"{OptionNames.RareEvents} covers a single M/G/c/K station with light-tailed service, but {obstacle}. "
                + "Run without it.");
        }
    }

    private static string? Obstacle(Model model)
    {
        var (station, service) = (model.Stations[0], model.ServiceAt(0, 0));
        var broken = model.Features.All & ~(Allows | Feature.SizeBlind.If(service?.IsExponential == true));
        return model.IsNetwork ? "this model is a network, where its change of rates is known to fail"
            : model.Classes.Count > 1 ? $"this model has {model.Classes.Count} classes"
            : broken.HasAny(Feature.AnyArrivals) ? "these arrivals are not a plain Poisson stream"
            : station.Capacity == Station.Unlimited ? $"station \"{station.Name}\" has no capacity, and so no losses"
            : !service!.IsLightTailed ? $"{service} is not known to have a light tail"
            : broken.HasAny(Feature.DegenerateService) ? "the service takes no time"
            : broken == Feature.None ? null
            : broken.AreAmong(Feature.AnyOrder) ? $"discipline {station.Discipline} with service {service} is not covered"
            : $"station \"{station.Name}\" has a list of speeds, balking, shifts, patience, retries or the like";
    }
}
