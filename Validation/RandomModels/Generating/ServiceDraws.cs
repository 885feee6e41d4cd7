namespace Sojourn.Validation;

/// <summary>The work at a random station: first its load, and then distributions whose means give about that.</summary>
internal static class ServiceDraws
{
    public static void Draw(Draft draft, StationDraft station)
    {
        var (dice, work) = (draft.Dice, Load(draft.Dice, station) * station.Power);
        var mean = work / station.Flows.Values.Sum();

        // Where the distribution does not matter to the formulas, it should not be the exponential.
        var isSymmetric = !station.HasLine || station.Discipline == Discipline.LifoPreemptive;
        var generality = isSymmetric || (draft.Stations.Count == 1 && station.Servers == 1) ? 0.65 : 0.2;
        if (station.Flows.Count > 1 && dice.Chance(generality))
        {
            // With equal shares of the load, a rare class has very long services.
            var equalShares = dice.Chance(0.5);
            FormattableString[] byClass = [.. station.Flows.Select(flow => ForClass(
                flow.Key, equalShares ? work / station.Flows.Count / flow.Value : mean * dice.Pick(0.25, 0.5, 1, 1.25)))];
            station.Keys["service"] = $"{{{byClass}}}";
        }
        else if (!draft.IsLattice && dice.Chance(0.05))
        {
            station.Keys["service_rate"] = $"{new PerTime(Dice.Round(1 / mean))}";
        }
        else
        {
            station.Keys["service"] = Work(mean);
        }

        FormattableString ForClass(ClassDraft jobs, double ownMean) => $"{jobs}: \"{Work(ownMean)}\"";

        FormattableString Work(double ownMean) => dice.Chance(0.015)
            ? DistributionDraws.Degenerate(draft, ownMean)
            : DistributionDraws.Usual(draft, ownMean, generality);
    }

    /// <summary>For a delay it is the mean number present, or a think time that may dwarf the other times.</summary>
    private static double Load(Dice dice, StationDraft station) =>
        station.IsDelay ? dice.Chance(station.HasClosedJobs ? 0.3 : 0.05) ? dice.Spread(30, 1e4) : dice.Spread(0.3, 20)
        : station.Sheds && dice.Chance(0.45) ? dice.Pick(1, 1.2, 2, 2, 5, 100)
        : dice.Chance(0.1) ? dice.Pick(1e-4, 1e-4, 0.01, 0.97, 1, 1.1, 2)
        : dice.Pick(0.2, 0.3, 0.4, 0.5, 0.5, 0.6, 0.7, 0.8);
}
