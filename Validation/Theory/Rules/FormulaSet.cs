using System.Numerics;

namespace Sojourn.Validation;

/// <summary>
/// The formulas that hold for one queue. Each is built when first needed, and the first with a value gives it.
/// </summary>
internal sealed class FormulaSet(SingleQueue queue)
{
    public static readonly FormulaRule[] Rules =
    [
        BirthDeath.Markovian, BirthDeath.Insensitive, BatchArrivals.Rule, OfferedWait.Rule, BulkServer.Rule,
        PollaczekKhinchine.Rule, BatchPollaczekKhinchine.Rule, DepartureEpochs.Rule, ConstantService.Rule, Retrial.Rule,
        RenewalArrivals.Rule, PhaseTypeService.Rule,
        SpectralTimes.Rule, BusyPeriod.Rule, PriorityClasses.Rule, PriorityServers.Rule, ShortestFirst.Rule,
        WorkConservation.Rule, ServiceAlone.Rule,
    ];

    private readonly Lazy<Formula?>?[] _built = new Lazy<Formula?>?[Rules.Length];

    public SingleQueue Queue => queue;

    /// <summary>The failed assumptions of the formulas that come nearest to holding.</summary>
    public IEnumerable<string> Reasons
    {
        get
        {
            var nearest = Rules.Where(rule => rule.IsFor(queue) && !rule.Holds(queue))
                .GroupBy(rule =>
                    BitOperations.PopCount((ulong)rule.BrokenBy(queue)) + (rule.Needs?.Invoke(queue) is null ? 0 : 1))
                .MinBy(group => group.Key);
            return nearest?.DistinctBy(rule => rule.BrokenBy(queue)).Take(2).Select(Explain) ?? [];
        }
    }

    public ExactValue? Find(Metric metric, int? jobClass)
    {
        PastLimitException? refusal = null;
        for (var i = 0; i < Rules.Length; i++)
        {
            try
            {
                if ((_built[i] ??= Build(Rules[i])).Value?.Find(metric, jobClass) is { } exact)
                    return exact;
            }
            catch (PastLimitException limit)
            {
                refusal ??= limit;
            }
        }

        return refusal is null ? null : throw refusal;
    }

    // Lazy caches an exception too, so a formula that is past its limits is tried only once.
    private Lazy<Formula?> Build(FormulaRule rule) => new(() => rule.Holds(queue) ? rule.Make(queue) : null);

    private string Explain(FormulaRule rule)
    {
        var broken = QueueFeatures.Explain(rule.BrokenBy(queue), queue);
        return $"{rule.Name} needs {broken ?? $"{rule.Needs!(queue)} at station \"{queue.Station.Name}\""}.";
    }
}
