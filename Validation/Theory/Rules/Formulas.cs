using System.Numerics;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>The formulas that hold for one queue. Each is built when first needed, and the first with a value gives it.</summary>
internal sealed class Formulas(Queue queue)
{
    private static readonly Rule[] Rules =
    [
        BirthDeath.Markovian,
        BirthDeath.Insensitive,
        PollaczekKhinchine.Rule,
    ];

    private readonly Formula?[] _built = new Formula?[Rules.Length];
    private readonly PastLimitException?[] _refused = new PastLimitException?[Rules.Length];

    public Queue Queue => queue;

    /// <summary>What stands in the way of the formulas that come nearest to holding.</summary>
    public IEnumerable<string> Reasons
    {
        get
        {
            var nearest = Rules.Where(rule => rule.IsFor(queue) && !rule.Holds(queue))
                .GroupBy(rule => BitOperations.PopCount((uint)rule.BrokenBy(queue)))
                .MinBy(group => group.Key)!;
            return nearest.DistinctBy(rule => rule.BrokenBy(queue)).Take(2).Select(Explain);
        }
    }

    public ExactValue? Find(Metric metric, int? jobClass)
    {
        var jobs = jobClass is null || queue.Demands.Length == 1 ? null : Array.Find(queue.Demands, any => any.Index == jobClass);
        PastLimitException? refusal = null;
        for (var i = 0; i < Rules.Length; i++)
        {
            if (Build(i)?.Find(metric.Kind, metric.At ?? 0, jobs) is { } value and not double.NaN)
                return new ExactValue(value, _built[i]!.Name);
            refusal ??= _refused[i];
        }

        return refusal is null ? null : throw refusal;
    }

    private Formula? Build(int index)
    {
        try
        {
            return _built[index] ??= _refused[index] is null && Rules[index].Holds(queue) ? Rules[index].Make(queue) : null;
        }
        catch (PastLimitException refusal)
        {
            _refused[index] = refusal;
            return null;
        }
    }

    private string Explain(Rule rule)
    {
        var broken = QueueFeatures.Explain(rule.BrokenBy(queue), queue);
        return $"{rule.Name} needs {broken ?? $"{rule.Needs!(queue)} at station \"{queue.Station.Name}\""}.";
    }
}
