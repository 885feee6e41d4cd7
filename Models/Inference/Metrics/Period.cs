namespace Sojourn.Models;

/// <summary>A part of the schedules' cycle in which none of them changes.</summary>
/// <param name="From">Its start, counted from the start of the cycle.</param>
/// <param name="To">Its end.</param>
public sealed record Period(double From, double To)
{
    /// <summary>
    /// The periods of the longest schedule's cycle, which the others divide; none if nothing is scheduled.
    /// </summary>
    internal static IReadOnlyList<Period> Of(Model model)
    {
        if (!model.Schedules.Any())
            return [];
        var cycle = model.Schedules.Max(schedule => schedule.Every);
        var starts = model.Schedules
            .SelectMany(schedule => Enumerable.Range(0, (int)Math.Round(cycle / schedule.Every))
                .SelectMany(turn => schedule.Steps.Select(step => turn * schedule.Every + step.From)))
            .Order()
            .ToList();
        starts = [.. starts.Where((start, index) => index == 0 || start - starts[index - 1] > 1e-12 * cycle)];
        return [.. starts.Zip(starts.Skip(1).Append(cycle), (from, to) => new Period(from, to))];
    }
}
