namespace Sojourn.Models;

/// <summary>The ranges of a station's values, and the features that have no meaning together.</summary>
internal static class StationChecks
{
    public static void Check(Station station, IReadOnlySet<string> classNames)
    {
        var owner = KeyOwner.Of(station);
        if (station.Discipline is null)
            throw owner.Fault($"has no discipline. Leave it out for fcfs.", "discipline");
        if (station.ServiceByClass.Keys.FirstOrDefault(name => !classNames.Contains(name)) is { } unknown)
            throw owner.Unknown("class", unknown, classNames, "service", unknown);
        CheckSizes(station, owner);
        CheckLists(station, owner);
        CheckWhenFull(station, owner);
        if (station.CanAbandon && NeverWaits(station) is { } cause)
            throw owner.Fault($"has patience with {cause}, where no job waits. Remove one of the two.", "patience");
        if (station.Bulk is not null)
            CheckBulk(station, station.Bulk, owner);
    }

    private static void CheckSizes(Station station, KeyOwner owner)
    {
        owner.CheckCount("servers", station.Servers, 1, Station.Unlimited);
        owner.CheckCount("capacity", station.Capacity, 1, Station.Unlimited);
        owner.CheckCount("initial", station.Initial, 0, ModelChecks.MostJobs);
        foreach (var (_, onShift) in station.Shifts?.Steps ?? [])
        {
            if (!double.IsInteger(onShift) || onShift >= Station.Unlimited)
            {
                throw owner.Fault(
                    $"has a shift of {onShift} servers. Use whole numbers below {Station.Unlimited}.", "servers");
            }
        }

        var (servers, capacity) = (station.MostServers, station.Capacity);
        if (servers == 0)
            throw owner.Fault($"has no server on any shift. Give at least one shift a server.", "servers");
        if (station.IsDelay && capacity != Station.Unlimited)
        {
            throw owner.Fault(
                $"has infinite servers but capacity {capacity}. Use {capacity} servers, or no capacity.", "capacity");
        }

        if (capacity < servers)
        {
            throw owner.Fault(
                $"has capacity {capacity}, under its {servers} servers.",
                remedy: $"Capacity counts the jobs in service too: use {servers} or more.",
                "capacity");
        }

        if (station.Initial > capacity)
            throw owner.Fault($"has initial {station.Initial}, over its capacity. Use at most {capacity}.", "initial");
    }

    private static void CheckLists(Station station, KeyOwner owner)
    {
        if (station.Speed.Count == 0 || station.Join.Count == 0)
        {
            var key = station.Speed.Count == 0 ? "speed" : "join";
            throw owner.Fault($"has an empty list for {key}. Give at least one value.", key);
        }

        foreach (var speed in station.Speed.Where(speed => !(speed > 0 && double.IsFinite(speed))))
            throw owner.Fault($"has speed {speed}. Use a finite number above 0.", "speed");
        foreach (var chance in station.Join.Where(chance => chance is not (>= 0 and <= 1)))
            throw owner.Fault($"has join {chance}. Use a probability from 0 to 1.", "join");
        if (station.Join[0] == 0 && station.Initial == 0)
            throw owner.Fault($"has join 0 when it is empty, so no job ever joins. Start the list above 0.", "join");
    }

    private static void CheckWhenFull(Station station, KeyOwner owner)
    {
        if (!Enum.IsDefined(station.WhenFull))
            throw owner.Fault($"has when_full {station.WhenFull}. Use drop or block.", "when_full");
        if (station.Retry is not null && station.Blocks)
        {
            throw owner.Fault(
                $"has both retry and when_full: block, but a refused job can do only one. Remove one.", "retry");
        }

        if (station.Capacity == Station.Unlimited && (station.Blocks || station.Retry is not null))
        {
            var (feature, key) = station.Blocks ? ("when_full: block", "when_full") : ("retry", "retry");
            throw owner.Fault($"has {feature} but no capacity, so it is never full. Set a capacity, or remove {key}.", key);
        }

        if (station.Retry?.Mean is 0)
            throw owner.Fault($"has retry times that are all zero, so the clock would stop. Use a mean above 0.", "retry");
    }

    private static void CheckBulk(Station station, BulkService bulk, KeyOwner owner)
    {
        if (bulk.Size < 1 || !Enum.IsDefined(bulk.Mode))
            throw owner.Fault($"has bulk size {bulk.Size} in mode {bulk.Mode}. Use a size of 1 or more.", "bulk", "size");
        var clash = NeverWaits(station) ?? (station.Discipline.FormsBatches ? null : $"discipline {station.Discipline}");
        if (clash is not null)
        {
            throw owner.Fault(
                $"has bulk with {clash}, which forms no batches. Use fcfs, lifo, random or priority, and finite servers.",
                "bulk");
        }

        if (station.Capacity < station.LeastBulk)
        {
            throw owner.Fault(
                $"waits for a full bulk of {bulk.Size}, but has capacity {station.Capacity}. Raise it, or use mode partial.",
                "bulk");
        }
    }

    private static string? NeverWaits(Station station) =>
        station.IsDelay ? "infinite servers" : station.Discipline.Shares ? "discipline ps" : null;
}
