namespace Sojourn.Models;

/// <summary>A value that changes in steps and repeats, such as an arrival rate or a number of servers by the hour.</summary>
public sealed class Schedule
{
    /// <summary>
    /// Repeats with the period <paramref name="every"/>. Each step holds until the next; the last holds round the
    /// end of the cycle until the first.
    /// </summary>
    public Schedule(double every, IEnumerable<(double From, double Value)> steps)
    {
        Every = Require.Positive(every);
        var sorted = steps.OrderBy(step => step.From).ToList();
        Require.AtLeast(sorted.Count, 1, "the number of steps");
        foreach (var (index, (from, value)) in sorted.Index())
        {
            Require.NonNegative(value, Invariant($"the value from {from}"));
            if (!(from >= 0 && from < every) || (index > 0 && from == sorted[index - 1].From))
                Require.Fail("the start of a step", from, Invariant($"distinct times from 0 to below every ({every})"));
        }

        if (sorted[0].From > 0)
            sorted.Insert(0, (0, sorted[^1].Value));
        Steps = sorted.AsReadOnly();
    }

    /// <summary>The length of one cycle.</summary>
    public double Every { get; }

    /// <summary>The steps in order of time. The first starts at 0.</summary>
    public IReadOnlyList<(double From, double Value)> Steps { get; }

    /// <summary>The time average over a cycle.</summary>
    internal double Mean => Steps.Select((step, index) => step.Value * (EndOf(index) - step.From)).Sum() / Every;

    /// <summary>The value at a time, 0 or later.</summary>
    public double ValueAt(double time)
    {
        var offset = Require.NonNegative(time) % Every;
        var step = Steps.Count - 1;
        while (Steps[step].From > offset)
            step--;
        return Steps[step].Value;
    }

    internal double EndOf(int step) => step + 1 < Steps.Count ? Steps[step + 1].From : Every;
}
