namespace Sojourn.Validation;

/// <summary>The keys of a random station. Each feature is one method, and a line in the list.</summary>
internal static class StationDraws
{
    // The service comes last, since the others decide how much work makes a load.
    public static IReadOnlyList<Action<Draft, StationDraft>> InOrder { get; } =
        [Delay, Servers, Shifts, Order, Speed, Bulk, Retry, Block, Capacity, Join, Patience, Initial, ServiceDraws.Draw];

    private static void Delay(Draft draft, StationDraft station)
    {
        if (draft.Dice.Chance(station.HasClosedJobs ? 0.25 : 0.03) || draft.Wants(0.05))
            (station.Servers, station.Keys["servers"]) = (Station.Unlimited, $"inf");
    }

    private static void Servers(Draft draft, StationDraft station)
    {
        if (station.IsDelay || !draft.Dice.Chance(0.3))
            return;
        station.Power = station.Servers = draft.Dice.Pick(2, 2, 2, 3, 3, 5, 20);
        station.Keys["servers"] = $"{station.Servers}";
    }

    private static void Shifts(Draft draft, StationDraft station)
    {
        if (station.IsDelay || !draft.Wants(0.07))
            return;
        var most = station.Servers;
        var shifts = draft.Dice.Pick<int[]>([most, 0], [0, most], [most, most + 1], [most + 2, 1, 0, most]);
        (station.Servers, station.Power) = (shifts.Max(), shifts.Average());
        station.Schedule = ScheduleDraft.Of(draft, [.. shifts.Cast<object>()]);
        station.Keys["servers"] = station.Schedule.Text;
    }

    private static void Order(Draft draft, StationDraft station)
    {
        var dice = draft.Dice;
        if (station.IsDelay ? !draft.Wants(0.05) : !dice.Chance(0.25) && !draft.Wants(0.35))
            return;

        // Product form needs the first two, and priorities need several classes.
        station.Discipline =
            draft.Stations.Count > 1 && dice.Chance(0.4) ? dice.Pick(Discipline.ProcessorSharing, Discipline.LifoPreemptive)
            : station.Flows.Count > 1 && dice.Chance(0.4) ? dice.Pick(Discipline.Priority, Discipline.PriorityPreemptive)
            : dice.Pick(Discipline.BuiltIn);
        station.Keys["discipline"] = $"{station.Discipline}";
        if (station.Discipline.Feature.HasAny(Feature.Priority | Feature.PriorityPreemptive))
        {
            foreach (var jobs in station.Flows.Keys)
                jobs.Keys["priority"] = $"{dice.Between(0, 2)}";
        }
    }

    private static void Speed(Draft draft, StationDraft station)
    {
        if (!draft.Wants(0.12))
            return;

        // Under the last two, a station that keeps up when it is nearly empty may never recover from a crowd.
        var (speeds, usual) = draft.Dice.Pick<(double[], double)>(
            ([2], 2), ([0.1], 0.1), ([1, 2], 2), ([1, 1.5, 2, 3], 3), ([2, 1], 1), ([1, 2, 0.5, 1], 1), ([0.01, 1], 1),
            ([1, 1, 0.8, 0.5], 0.7), ([1, 1, 1, 1, 1, 1, 1, 1, 0.1], 0.5));
        station.Power *= usual;
        station.Keys["speed"] = speeds is [var only] ? $"{only}" : (FormattableString)$"[{speeds}]";
    }

    private static void Bulk(Draft draft, StationDraft station)
    {
        if (!station.HasLine || !station.Discipline.FormsBatches || !draft.Wants(0.1))
            return;
        var size = draft.Dice.Pick(2, 2, 3, 8);
        station.Power *= size;
        station.Keys["bulk"] = $"{{size: {size}, mode: {Word(draft.Dice.Pick(Enum.GetValues<BulkMode>()))}}}";
    }

    private static void Retry(Draft draft, StationDraft station)
    {
        if (station.IsDelay || !draft.Wants(0.06))
            return;
        Limit(station, draft.Dice.Pick(0, 0, 0, 0, 1, 4, 40));
        station.Keys["retry"] = DistributionDraws.Usual(draft, station.Pace * draft.Dice.Pick(0.05, 0.5, 1, 1, 3, 100), 0.3);
    }

    private static void Block(Draft draft, StationDraft station)
    {
        if (station.IsDelay || station.Has("retry") || !draft.Wants(draft.Stations.Count > 1 ? 0.1 : 0.01))
            return;
        Limit(station, draft.Dice.Pick(0, 0, 1, 2, 10));
        station.Keys["when_full"] = $"block";
    }

    private static void Capacity(Draft draft, StationDraft station)
    {
        if (station.IsDelay || station.Has("capacity") || !draft.Wants(station.HasClosedJobs ? 0.03 : 0.2))
            return;
        Limit(station, draft.Dice.Pick(0, 0, 0, 1, 2, 4, 10, 40, 1000));
        station.Sheds = true;
    }

    private static void Join(Draft draft, StationDraft station)
    {
        if (station.HasClosedJobs || !draft.Wants(0.09))
            return;
        var chances = draft.Dice.Pick<double[]>(
            [0.5], [1, 0.8, 0.5], [1, 0.5, 0.25, 0], [1, 0, 1], [0.01, 1], [1, 1, 0.001]);
        station.Keys["join"] = $"[{chances}]";
        station.Sheds |= chances[^1] < 0.1;
    }

    private static void Patience(Draft draft, StationDraft station)
    {
        if (station.HasClosedJobs || !station.HasLine || !draft.Wants(0.16))
            return;
        var mean = station.Pace * draft.Dice.Pick(1e-4, 0.3, 1, 1, 2, 5, 30, 1e4);
        (station.Keys["patience"], station.Sheds) = (DistributionDraws.Usual(draft, mean, 0.4), true);
    }

    private static void Initial(Draft draft, StationDraft station)
    {
        if (station.Flows.Keys.Any(jobs => !jobs.IsClosed) && draft.Wants(0.07))
            station.Keys["initial"] = $"{draft.Dice.Pick(1, 1, 2, 5, 200)}";
    }

    private static void Limit(StationDraft station, int room) => station.Keys["capacity"] = $"{station.Servers + room}";

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();
}
