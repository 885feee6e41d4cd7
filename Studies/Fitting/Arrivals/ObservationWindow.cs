namespace Sojourn.Studies;

/// <summary>
/// The time that a log covers, and the periods into which it is cut. These start at multiples of their length.
/// </summary>
/// <param name="From">The start, a little before the first arrival.</param>
/// <param name="To">The end, a little after the last.</param>
/// <param name="Period">The length of a period.</param>
/// <param name="IsClock">Whether the periods are times of day. If not, the one cycle spans the log.</param>
/// <param name="Cycles">The numbers of periods after which the rate may repeat: a day's, and perhaps a week's.</param>
internal sealed record ObservationWindow(double From, double To, double Period, bool IsClock, int[] Cycles)
{
    private const int Day = TimeCells.Day;

    public double Length => To - From;

    public static ObservationWindow Of(JobLog log, double rounding, double? period)
    {
        var (first, last) = (log.Times[0], log.Times[^1]);
        var length = period ?? (!log.InSeconds ? RoundUp((last - first) / Math.Clamp(log.Jobs / 100, 1, 24))
            : rounding > 3600 && Day % rounding == 0 ? rounding
            : 3600);
        var count = log.InSeconds ? Day / length : Math.Floor(last / length) - Math.Floor(first / length) + 1;
        if (!(length > 0 && count is >= 1 and <= ScheduleChecks.MostPeriods && double.IsInteger(count)))
        {
            var remedy = log.InSeconds
                ? "2min or more that divides a day, such as 15min or 1h"
                : "a thousandth of the log or more";
            throw new ModelException(
                Invariant($"The period is {length}{(log.InSeconds ? "s" : "")}. Use one of {remedy}."));
        }

        // Half a gap on each side stands for the unseen time before the first arrival and after the last.
        var margin = (last - first) / (log.Jobs - 1) / 2;
        var hasWeeks = log.InSeconds && last - first > 6 * Day && 7 * count <= ScheduleChecks.MostPeriods;
        return new(
            Math.Max(first - margin, Math.Floor(first / length) * length),
            Math.Min(last + rounding + margin, (Math.Floor(last / length) + 1) * length),
            length, log.InSeconds, hasWeeks ? [(int)count, 7 * (int)count] : [(int)count]);
    }

    public long IndexOf(double time) => (long)Math.Floor(time / Period);

    /// <summary>A period of the cycle, as the log's own times would give it.</summary>
    public Period Bounds(int period, int cycle)
    {
        var index = period + (IsClock ? 0 : cycle * Math.Ceiling((double)(IndexOf(From) - period) / cycle));
        return new(index * Period, (index + 1) * Period);
    }

    /// <summary>How much of the log falls in one period of a cycle.</summary>
    public double Exposure(int period, int cycle)
    {
        double Before(double time)
        {
            var turns = Math.Floor(time / (cycle * Period));
            return turns * Period + Math.Clamp(time - (turns * cycle + period) * Period, 0, Period);
        }

        return Before(To) - Before(From) is var exposure && exposure > 1e-9 * Math.Min(Period, Length) ? exposure : 0;
    }

    /// <summary>Up to one significant digit.</summary>
    private static double RoundUp(double length)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(length)));
        return Math.Ceiling(length / power) * power;
    }
}
