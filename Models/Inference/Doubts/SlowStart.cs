namespace Sojourn.Models;

/// <summary>
/// What is left of the start that the number present does not show. A station cannot hold its due of long stays before they
/// have had time to last, and until then the stays that end are the short ones.
/// </summary>
internal sealed class SlowStart(NetworkTotals totals, RandomInputs inputs)
{
    // Of the jobs in service at a station, the share that may still be lacking; and the number that is too few to matter.
    private const double Tolerance = 0.001, FewJobs = 0.002;

    // The warm-up lasts this many times the mean age of the jobs present. For stuck jobs no warm-up does, so that doubles it
    // only so often.
    private const int Ages = 10, MostDoublings = 3;

    private double Length => totals.Duration / totals.Replications;

    /// <summary>For totals that run from time 0: whether the warm-up should go on.</summary>
    /// <param name="doublings">How often this has doubled it already.</param>
    /// <param name="headroom">How many times longer the budget lets it be.</param>
    public bool NeedsLongerWarmUp(int doublings, double headroom) =>
        Enumerable.Range(0, totals.Model.Stations.Count).Any(station => Lack(station, Length, Length).Share > Tolerance)
        || Bunching.SpreadingTimes(totals).Any(each => each.Time > Length && each.Time < Length * headroom)
        || (doublings < MostDoublings && totals.Places.Select(place => totals.Of(place.Station, place.Class))
            .Any(run => run.MeanPresent > 0.25 && Ages * run.Ageing.Gain / run.MeanPresent > Length));

    /// <summary>By station, for totals that follow a warm-up of that time: what has not had time to settle.</summary>
    public Dictionary<int, Objection> Unsettled(double warmUp)
    {
        var causes = new Dictionary<int, Objection>();
        foreach (var (jobClass, _) in Bunching.SpreadingTimes(totals).Where(each => each.Time > 2 * warmUp))
        {
            var cause = $"the jobs of class \"{totals.Model.Classes[jobClass].Name}\", which start in step, to spread out";
            foreach (var station in totals.StationsOf(null, jobClass))
                causes[station] = new(Doubt.Unsettled, cause, IsHopeless: true);
        }

        for (var station = 0; station < totals.Model.Stations.Count; station++)
        {
            var (share, input) = PartCycles(station).Append(Lack(station, warmUp, warmUp + Length)).MaxBy(by => by.Share);
            var run = totals.Of(station);
            var allowed = Math.Max(Tolerance, run.MeanPresent > 0 ? run.PresentError / run.MeanPresent / 2 : 0);
            if (share > allowed)
                causes[station] = new(Doubt.Unsettled, input!.Name);
            else if (run.Ageing is { IsStuck: true, IsInQueue: false } && run.Ageing.Share > 4 * allowed)
                causes[station] = new(Doubt.Unsettled, $"the jobs in service at \"{totals.Model.Stations[station].Name}\"");
        }

        return totals.Plan.Influence.Of(causes.Keys).ToDictionary(felt => felt.Key, felt => causes[felt.Value]);
    }

    /// <summary>
    /// The share of its jobs that a station lacks, on average between two times. At time t after an empty start, the times x
    /// that come at rate λ lack λ E[(x − t)⁺] of their number in progress.
    /// </summary>
    private (double Share, RandomInput? Input) Lack(int station, double from, double until)
    {
        // With an infinite variance, that falls too slowly to wait for, and the rows are in doubt anyway.
        var timed = inputs.At(station).Where(input => !input.LacksMoment(2) && input.Kind != InputKind.Batch).ToList();
        var lacking = timed.Sum(input => Jobs(input, Beyond));
        var due = timed.Where(input => input.Kind != InputKind.Gap).Sum(input => Jobs(input, x => x));
        return lacking > FewJobs
            ? (lacking / due, timed.MaxBy(input => Jobs(input, Beyond)))
            : (0, null);

        double Jobs(RandomInput input, Func<double, double> time) =>
            input.Weight * input.Draws * input.Mean(time) / totals.Duration;

        double Beyond(double x) =>
            x >= until ? x - (from + until) / 2 : x > from ? (x - from) * (x - from) / 2 / (until - from) : 0;
    }

    /// <summary>
    /// A class that comes rarely and regularly, such as a nightly job, is at the same point of its gap when each replication
    /// ends. All then have the same half an arrival too many or too few, which weighs on the waits by its work's square.
    /// </summary>
    private IEnumerable<(double Share, RandomInput? Input)> PartCycles(int station)
    {
        var ends = IndependentMean.Of(totals.Of(station).Durations).StandardError * Math.Sqrt(totals.Replications);
        return
            from gaps in inputs.At(station)
            where gaps.Kind == InputKind.Gap && totals.Model.Classes.Count > 1 && IsInPhase(gaps)
            select (Squares(gaps.Class) / Squares(null) / (2 * Each(gaps)), (RandomInput?)gaps);

        double Each(RandomInput gaps) => gaps.Draws / totals.Replications;

        bool IsInPhase(RandomInput gaps) =>
            totals.Model.Classes[gaps.Class!.Value] is { Sources: null, Interarrival: { } gap }
            && gap.Variance * Each(gaps) + ends * ends < gap.Mean * gap.Mean / 4;

        double Squares(int? jobClass) => inputs.At(station)
            .Where(input => input.Kind is InputKind.Work or InputKind.Batch && (jobClass is null || input.Class == jobClass))
            .Sum(input => input.Draws * input.Mean(x => x * x));
    }
}
