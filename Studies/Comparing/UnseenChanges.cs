namespace Sojourn.Studies;

/// <summary>How much the runs of two designs have seen of the changes that reach a row.</summary>
internal enum Exposure
{
    /// <summary>Nothing is known against it.</summary>
    Enough,

    /// <summary>A change acts only on a few jobs, as that of a capacity which is hardly ever reached.</summary>
    FewEvents,

    /// <summary>Hardly a job has come to a changed station, so nothing bounds what the change does.</summary>
    FewVisits,
}

/// <summary>
/// Finds changes that the runs have not had the chance to show. The pairs of replications cannot tell of one that lies
/// beside another change, which moves them all.
/// </summary>
internal sealed class UnseenChanges(Changes changes, Result before, Result after)
{
    private const int FewVisits = 30;

    // The interval of a loss reaches down to this share of it when about seven clusters have been seen.
    private const double Vague = 0.4;

    private readonly Dictionary<string, Exposure> _byStation = [];

    public Exposure Of(RowKey row) =>
        changes.Causes(row).Max(cause => _byStation.Remember(cause.Name, () => At(cause.Name, cause.Before, cause.After)));

    private static IEnumerable<string> Visitors(Result run, Station? station) =>
        station is null ? [] : run.Model!.VisitorsOf(run.Model.IndexOf(station.Name)).Select(jobs => jobs.Name);

    private static double Visits(Result run, Station? station, string jobClass) =>
        Visitors(run, station).Contains(jobClass) && run.Estimators is NetworkEstimators totals
            ? totals.TotalsOf(run.Model!.IndexOf(station!.Name), run.Model.IndexOfClass(jobClass)).Arrivals.Sum()
            : 0;

    private Exposure At(string name, Station? a, Station? b)
    {
        // One instant has no arrivals or losses to count.
        if (before.Question!.AtTime is not null)
            return Exposure.Enough;
        var changed = Visitors(before, a).Union(Visitors(after, b))
            .Where(jobs => a is null || b is null || !Changes.AreAlike(a, b, jobs)).ToList();
        if (changed.Count > 0 && changed.Sum(jobs => Visits(before, a, jobs) + Visits(after, b, jobs)) < FewVisits)
            return Exposure.FewVisits;
        if (a is null || b is null)
            return Exposure.Enough;
        var isUnseen = ((a.Capacity != b.Capacity || !a.Join.SequenceEqual(b.Join)) && IsRare(Metric.PBlock))
            || (!Equals(a.Patience, b.Patience) && IsRare(Metric.PAbandon));
        return isUnseen ? Exposure.FewEvents : Exposure.Enough;

        bool IsRare(Metric metric) => ((Result[])[before, after]).All(run =>
            run.Estimators!.Read(new(metric, name)) is not { } loss || loss.Interval(0.95).Low <= Vague * loss.Value);
    }
}
