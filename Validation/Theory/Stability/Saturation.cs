namespace Sojourn.Validation;

/// <summary>The capacity of a saturated station: one whose queue never empties.</summary>
internal static class Saturation
{
    /// <summary>Under these, no station can do more work than <see cref="Most"/> says.</summary>
    public const Feature Allows =
        (Feature.AnyArrivals & ~Feature.Replay) | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService
        | Feature.AnyOrder | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience;

    /// <summary>The work done per unit time by the servers on duty.</summary>
    public static double Nominal(Station station) => station.MeanServers * PerServer(station);

    /// <summary>
    /// The most work that can be done per unit time. It is above <see cref="Nominal"/> with shifts, since each server that
    /// goes off finishes its job: an exponential one's mean, or by Lorden's bound no more than E[S²] / E[S].
    /// </summary>
    public static double Most(Model model, int index)
    {
        var station = model.Stations[index];
        if (station.Shifts is not { } shifts)
            return Nominal(station);
        var leavers = shifts.Steps.Select((step, i) => Math.Max(0, step.Value
            - shifts.Steps[(i + 1) % shifts.Steps.Count].Value)).Sum();
        var leftOver = model.ServicesAt(index).Select(LeftOver).Aggregate(0.0, Math.Max);
        var bound = Nominal(station) + (leavers > 0 ? leavers * leftOver * station.BulkSize / shifts.Every : 0);
        return double.MinNumber(bound, station.MostServers * PerServer(station));

        // Lorden's bound is for jobs taken as they come. Other orders can keep the longest for the end of the shift.
        double LeftOver(Distribution work) =>
            work is not { Mean: > 0 } ? 0
            : station.Discipline.LooksAtWork ? double.PositiveInfinity
            : work.IsExponential ? work.Mean
            : station.Discipline.IsPreemptive && work.Variance != 0 ? double.PositiveInfinity
            : work.Moment(2) / work.Mean;
    }

    /// <summary>The least share of arrivals that stay to be served, however long the queue.</summary>
    public static double Staying(Model model, int index)
    {
        var station = model.Stations[index];
        var startsAtOnce = station is { Discipline.ServesArrivalsAtOnce: true, Capacity: Station.Unlimited, Shifts: null }
            && !model.CanBeBlocked(index);
        if (model.DropsWhenFull(index) || (station.CanAbandon && !startsAtOnce))
            return 0;
        if (station.MostHeld != Station.Unlimited)
            return station.Join.Min();
        // The queue cannot grow past a length at which no arrival joins.
        return station.Join.Skip(station.Initial).Contains(0) ? 0 : station.Join[^1];
    }

    // Jobs in orbit count as present. But a station that blocks has its long queue upstream, and may hold any number.
    private static double PerServer(Station station) =>
        (station.MostHeld == Station.Unlimited ? station.Speed[^1] : station.Speed.Max()) * station.BulkSize;
}
