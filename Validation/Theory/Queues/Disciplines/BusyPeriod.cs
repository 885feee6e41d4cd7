namespace Sojourn.Validation;

/// <summary>M/G/1 under LIFO-PR, where a job stays for the busy period that its own service starts.</summary>
internal sealed class BusyPeriod(SingleQueue queue) : Formula(queue)
{
    public static FormulaRule Rule { get; } =
        new("The busy-period formula", Feature.AnyService, queue => new BusyPeriod(queue)) { For = Feature.LifoPreemptive };

    public override string Name => KendallName.Of(Queue);

    /// <summary>
    /// A time of a job whose service is interrupted by a Poisson stream of work, and by all that those jobs bring.
    /// </summary>
    /// <param name="kind">The mean or variance of the sojourn, or of the time spent interrupted.</param>
    /// <param name="jobs">The job's class.</param>
    /// <param name="load">The load of the stream.</param>
    /// <param name="slack">1 − load.</param>
    /// <param name="second">Its rate times E[S²].</param>
    public static double? Interrupted(MetricKind kind, ClassTraffic jobs, double load, double slack, double second)
    {
        var spread = jobs.Mean * second / (slack * slack * slack);
        return kind switch
        {
            MetricKind.Sojourn => jobs.Mean / slack,
            MetricKind.Wait => jobs.Mean * load / slack,
            MetricKind.SojournVariance => spread + jobs.Variance / (slack * slack),
            MetricKind.WaitVariance => load == 0 ? 0 : spread + jobs.Variance * load * load / (slack * slack),
            _ => null,
        };
    }

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) =>
        Interrupted(kind, jobs, Queue.Load, Queue.Slack, Queue.Rate * Queue.Moment(2));
}
