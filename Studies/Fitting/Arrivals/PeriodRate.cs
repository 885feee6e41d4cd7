namespace Sojourn.Studies;

/// <summary>The arrivals in one period of the day, over all the days of a log.</summary>
public sealed record PeriodRate
{
    internal PeriodRate(Period period, int arrivals, double rate) =>
        (Period, Arrivals, Rate) = (period, arrivals, rate);

    /// <summary>Counted from midnight, if the log has clock times.</summary>
    public Period Period { get; internal init; }

    /// <summary>How many there were.</summary>
    public int Arrivals { get; }

    /// <summary>Per unit of the time that the log covers.</summary>
    public double Rate { get; }
}
