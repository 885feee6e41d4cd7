namespace Sojourn.Validation;

/// <summary>
/// What the first events of one replication did. A job may take two events or thousands, so budgets are set in events, and
/// this turns them into jobs and times.
/// </summary>
/// <param name="JobsPerEvent">The arrivals for each event.</param>
/// <param name="Times">The time of each event, up to any end or refusal.</param>
internal sealed record ModelPace(double JobsPerEvent, IReadOnlyList<double> Times)
{
    private const int Events = 4000;

    /// <summary>Why the replication could not go on, if it could not.</summary>
    public ModelException? Refusal { get; private init; }

    public static ModelPace Measure(Model model, RunOptions options, double gap)
    {
        var (times, jobs, refusal) = (new List<double>(), 0L, (ModelException?)null);
        try
        {
            var plan = new RunPlan(model, options);
            var network = new Network(plan, replication: 0, plan.NewTotals());
            for (; times.Count < Events && network.Simulation.AdvanceOne(); jobs = network.Boundary.Arrivals)
                times.Add(network.Simulation.Now);
        }
        catch (ModelException fault)
        {
            refusal = fault;
        }
        return new((jobs + 1.0) / (times.Count + 2), times is [.., > 0] ? times : [gap]) { Refusal = refusal };
    }

    /// <summary>A time above 0 by which there are about that many events, unless they come ever faster.</summary>
    public double TimeFor(double events)
    {
        var (count, last) = (Times.Count, Times[^1]);
        if (events < count)
            return Times.Skip((int)events).First(time => time > 0);
        var latePace = (last - Times[count / 2]) / (count - count / 2);
        return last + (events - count) * (latePace > 0 ? Math.Min(latePace, last / count) : last / count);
    }
}
