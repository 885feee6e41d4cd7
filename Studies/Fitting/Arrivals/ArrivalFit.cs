namespace Sojourn.Studies;

/// <summary>What kind of process a log's arrivals are.</summary>
public enum ArrivalPattern
{
    /// <summary>Poisson, at one rate.</summary>
    Poisson,

    /// <summary>Poisson within each period, at a rate that changes between periods.</summary>
    PoissonByPeriod,

    /// <summary>More bunched, or more regular, than Poisson arrivals.</summary>
    NotPoisson,
}

/// <summary>What a log says about its arrivals.</summary>
public sealed class ArrivalFit
{
    private const int LeastPoints = 30;

    // With fewer arrivals than this in a period, a rate for each single period would explain anything.
    private const int LeastCount = 5;

    internal ArrivalFit(JobLog log, double? period)
    {
        Gaps = SeriesSummary.OfGaps(log.Times);
        Resolution = TimestampRounding.StepOf(log.Times);
        Window = ObservationWindow.Of(log, Resolution, period);
        var unrounded = TimestampRounding.Undo(log.Times, Resolution);
        UnroundedScv = TimestampRounding.ScvOf(log.Times, unrounded);
        Test = new[] { Window.Period, Window.Period * Window.Cycles[0] }
            .Select(length => PoissonTest.Of(unrounded, length))
            .FirstOrDefault(test => test.Points >= LeastPoints) ?? PoissonTest.Of(unrounded, double.PositiveInfinity);

        // A Poisson schedule can only add variance, so it is no model of arrivals that have too little.
        var isRegular = !Test.Passes && UnroundedScv < 1;
        var profiles = Window.Cycles.Select(cycle => new RateProfile(log.Times, Window, cycle)).ToList();
        var best = profiles.Aggregate(
            new RateProfile(log.Times, Window, cycle: 1),
            (shorter, longer) => !isRegular && longer.Improves(shorter, Test.Passes) ? longer : shorter);
        ByPeriod = profiles[0].Rates;
        (Cycle, IsOverdispersed) = (best.Cycle, best.IsOverdispersed);
        Pattern = !Test.Passes || (IsOverdispersed && best.MeanCount < LeastCount) ? ArrivalPattern.NotPoisson
            : Cycle > 1 || IsOverdispersed ? ArrivalPattern.PoissonByPeriod
            : ArrivalPattern.Poisson;
    }

    /// <summary>Arrivals per unit time: one over the mean gap.</summary>
    public double Rate => 1 / Gaps.Mean;

    /// <summary>The times between arrivals, as logged.</summary>
    public SeriesSummary Gaps { get; }

    /// <summary>The step to which the times are rounded; 0 if none shows.</summary>
    public double Resolution { get; }

    /// <summary>The length of the periods.</summary>
    public double PeriodLength => Window.Period;

    /// <summary>The rate in each period of the day that the log covers.</summary>
    public IReadOnlyList<PeriodRate> ByPeriod { get; }

    /// <summary>The test for Poisson arrivals within each period; for a sparse log, within each day or the whole.</summary>
    public PoissonTest Test { get; }

    /// <summary>The kind of process.</summary>
    public ArrivalPattern Pattern { get; }

    /// <summary>Whether the arrivals are Poisson, at one rate or within each period.</summary>
    public bool IsPoisson => Pattern != ArrivalPattern.NotPoisson;

    internal ObservationWindow Window { get; }

    /// <summary>The number of periods after which the rate repeats; 1 if no pattern shows.</summary>
    internal int Cycle { get; }

    /// <summary>Whether the rate also changes in ways that do not repeat.</summary>
    internal bool IsOverdispersed { get; }

    internal double UnroundedScv { get; }
}
