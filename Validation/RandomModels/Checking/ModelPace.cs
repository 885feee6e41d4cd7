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

    public static ModelPace Measure(Model model, long seed, double gap)
    {
        var (times, jobs) = (new List<double>(), 0L);
        ModelException.OrNull(() =>
        {
            var plan = new RunPlan(model, new() { Seed = seed });
            var network = new Network(plan, replication: 0, plan.NewTotals());
            for (; times.Count < Events && network.Simulation.AdvanceOne(); jobs = network.Boundary.Arrivals)
                times.Add(network.Simulation.Now);
            return network;
        });
        return new((jobs + 1.0) / (times.Count + 2), times is [.., > 0] ? times : [gap]);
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
