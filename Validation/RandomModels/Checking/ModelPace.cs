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

    /// <summary>The mean over all the events, or over their second half if they come faster there.</summary>
    public double TimePerEvent =>
        (Times[^1] - Times[Times.Count / 2]) / (Times.Count - Times.Count / 2) is > 0 and var late
            ? Math.Min(late, Times[^1] / Times.Count)
            : Times[^1] / Times.Count;

    public static ModelPace Measure(Model model, RunOptions options, double gap)
    {
        var (times, jobs, refusal) = (new List<double>(), 0L, (ModelException?)null);
        try
        {
            var plan = new RunPlan(model, options);
            var network = new Network(plan, replication: 0, plan.NewTotals());
            var simulation = network.Simulation;

            // One step runs a whole instant, which may hold thousands of events.
            while ((times.Count < Events || simulation.Now == 0) && simulation.AdvanceOne())
            {
                times.AddRange(Enumerable.Repeat(simulation.Now, (int)simulation.Events - times.Count));
                jobs = network.Boundary.Arrivals;
            }
        }
        catch (ModelException fault)
        {
            refusal = fault;
        }
        return new((jobs + 1.0) / (times.Count + 2), times is [.., > 0] ? times : [gap]) { Refusal = refusal };
    }

    /// <summary>A time above 0 by which there are about that many events, unless they come ever faster.</summary>
    public double TimeFor(double events) => events < Times.Count
        ? Times.Skip((int)events).First(time => time > 0)
        : Times[^1] + (events - Times.Count) * TimePerEvent;
}
