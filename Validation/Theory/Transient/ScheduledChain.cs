namespace Sojourn.Validation;

/// <summary>A birth–death queue through time, whose arrival rate may step with a schedule.</summary>
internal sealed class ScheduledChain(Model model, Queue queue)
{
    public static readonly Feature Allows = BirthDeath.Markovian.Allows | Feature.ArrivalSchedule;

    private readonly Uniformization _uniformization = new();

    /// <summary>The periods in which the rate is constant; without a schedule, one that never ends.</summary>
    public IReadOnlyList<Period> Periods { get; } =
        queue.Has(Feature.ArrivalSchedule) ? Period.Of(model) : [new(0, double.MaxValue)];

    /// <summary>Idle times must be exponential too: that only their mean counts is true of the steady state alone.</summary>
    public static bool Suits(Queue queue) =>
        queue.Features.AreAmong(Allows) && queue.Gap.IsExponential && BirthDeath.Markovian.Needs!(queue) is null;

    /// <summary>The mixture of laws with the given weights.</summary>
    public static CountDistribution Mix(IEnumerable<(CountDistribution Law, double Weight)> parts)
    {
        var kept = parts.Where(part => part.Weight > 0).ToList();
        var first = kept.Min(part => part.Law.First);
        var table = new double[kept.Max(part => part.Law.Last) - first + 1];
        foreach (var (law, weight) in kept)
        {
            for (var n = law.First; n <= law.Last; n++)
                table[n - first] += weight * law[n];
        }

        return new CountDistribution(first, table);
    }

    /// <summary>The arrival rate in a period over the mean rate.</summary>
    public double Busyness(Period period) => queue.Demands.Sum(jobs => jobs.RateIn(period)) / queue.Rate;

    /// <summary>
    /// The law at the end of a stretch of time, and its average over each period in turn with the time there.
    /// </summary>
    public (CountDistribution End, List<(CountDistribution Law, double Time)> Parts) Advance(
        CountDistribution law, double from, double until)
    {
        var (parts, cycle) = (new List<(CountDistribution, double)>(), Periods[^1].To);
        for (var turn = Math.Floor(from / cycle); turn * cycle < until; turn++)
        {
            foreach (var period in Periods)
            {
                var time = Math.Min(until, turn * cycle + period.To) - Math.Max(from, turn * cycle + period.From);
                if (time <= 0)
                    continue;
                (law, var average) = _uniformization.Advance(new BirthDeathChain(queue, Busyness(period)), law, time);
                parts.Add((average, time));
            }
        }

        return (law, parts);
    }
}
