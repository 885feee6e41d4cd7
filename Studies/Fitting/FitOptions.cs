namespace Sojourn.Studies;

/// <summary>What a log does not say about the system behind it.</summary>
public sealed record FitOptions
{
    /// <summary>
    /// The time within which the arrival rate is taken as steady; an hour by default. It must divide a day.
    /// </summary>
    public double? PeriodLength { get; init; }

    /// <summary>The number of servers; by default, enough for the busiest period with a usual margin.</summary>
    public int? Servers { get; init; }

    /// <summary>The work that a server does per unit time, 1 by default: time = work / speed.</summary>
    public double? Speed { get; init; }

    /// <summary>For the simulation of the fitted model, which by default stops at ±2% or at two million jobs.</summary>
    public RunOptions Run { get; init; } = new() { Precision = 0.02, MaxJobs = 2_000_000 };
}
