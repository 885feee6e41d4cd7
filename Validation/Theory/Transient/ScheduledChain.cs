namespace Sojourn.Validation;

/// <summary>A birth–death queue through time, whose arrival rate may step with a schedule.</summary>
internal sealed class ScheduledChain(Model model, SingleQueue queue)
{
    public static readonly Feature Allows = BirthDeath.Markovian.Allows | Feature.ArrivalSchedule;

    private readonly Uniformization _uniformization = new();

    /// <summary>The periods in which the rate is constant; without a schedule, one that never ends.</summary>
    public IReadOnlyList<Period> Periods { get; } =
        queue.Has(Feature.ArrivalSchedule) ? Period.Of(model) : [new(0, double.MaxValue)];

    /// <summary>Idle times must be exponential too, since insensitivity holds only in the steady state.</summary>
    public static bool Suits(SingleQueue queue) =>
        queue.Features.AreAmong(Allows) && queue.Gap.IsExponential && BirthDeath.Markovian.Needs!(queue) is null;

    /// <summary>The mixture of distributions with the given weights.</summary>
    public static CountDistribution Mix(IEnumerable<(CountDistribution Counts, double Weight)> parts)
    {
        var kept = parts.Where(part => part.Weight > 0).ToList();
        var first = kept.Min(part => part.Counts.First);
        var table = new double[kept.Max(part => part.Counts.Last) - first + 1];
        foreach (var (counts, weight) in kept)
        {
            for (var n = counts.First; n <= counts.Last; n++)
                table[n - first] += weight * counts[n];
        }

        return new CountDistribution(first, table);
    }

    /// <summary>The arrival rate in a period over the mean rate.</summary>
    public double RateFactor(Period period) => queue.Classes.Sum(jobs => jobs.RateIn(period)) / queue.Rate;

    /// <summary>
    /// The distribution at the end of a stretch of time, and its average over each period in turn with the time there.
    /// </summary>
    public (CountDistribution End, List<(CountDistribution Counts, double Time)> Parts) Advance(
        CountDistribution counts, double from, double until)
    {
        var (parts, cycle) = (new List<(CountDistribution, double)>(), Periods[^1].To);
        for (var turn = Math.Floor(from / cycle); turn * cycle < until; turn++)
        {
            foreach (var period in Periods)
            {
                var time = Math.Min(until, turn * cycle + period.To) - Math.Max(from, turn * cycle + period.From);
                if (time <= 0)
                    continue;
                (counts, var average) =
                    _uniformization.Advance(new BirthDeathChain(queue, RateFactor(period)), counts, time);
                parts.Add((average, time));
            }
        }

        return (counts, parts);
    }
}
