namespace Sojourn.Models;

/// <summary>How the jobs of a class come to be in the network.</summary>
internal abstract record ArrivalProcess
{
    /// <summary>Arrivals per unit time in the long run, or from each idle source; 0 if no rate describes them.</summary>
    public virtual double Rate => 0;

    /// <summary>The most jobs that can be in the network at once.</summary>
    public virtual int Population => Station.Unlimited;

    /// <summary>The same shape at another <see cref="Rate"/>, as a class's keys; null if there is no rate.</summary>
    public virtual JobClass? AtRate(JobClass jobs, double rate) => null;

    /// <summary>Independent gaps, which make a Poisson process if they are exponential.</summary>
    public record Renewal(Distribution Gap) : ArrivalProcess
    {
        public override double Rate => Gap.MeanAsRatio.Denominator / Gap.MeanAsRatio.Numerator;

        public override JobClass AtRate(JobClass jobs, double rate) =>
            jobs.Interarrival is null ? jobs with { ArrivalRate = rate } : jobs with { Interarrival = Gap.WithRate(rate) };
    }

    /// <summary>Sources that each stay idle for a gap, send a job, and are idle again once it has left.</summary>
    public sealed record FiniteSources(Distribution Gap, int Count) : Renewal(Gap)
    {
        public override int Population => Count;
    }

    /// <summary>A Poisson process whose rate changes in steps.</summary>
    public sealed record Scheduled(Schedule Rates) : ArrivalProcess
    {
        public override double Rate => Rates.Mean;

        public override JobClass AtRate(JobClass jobs, double rate) =>
            jobs with { ArrivalSchedule = new(Rates.Every, Rates.Steps.Select(at => (at.From, rate / Rate * at.Value))) };
    }

    public sealed record Replayed(ArrivalLog Log) : ArrivalProcess;

    /// <summary>No arrivals: a fixed number of jobs circulate.</summary>
    public sealed record Closed(int Jobs) : ArrivalProcess
    {
        public override int Population => Jobs;
    }
}
