namespace Sojourn.Validation;

/// <summary>Exact answers, from a model's description alone.</summary>
public static class Theory
{
    /// <summary>The steady state; with schedules, the state that repeats with their cycle.</summary>
    /// <exception cref="UnstableModelException">The model has no steady state.</exception>
    public static Solution Solve(this Model model)
    {
        var open = new OpenNetwork(model);
        Stability.Check(open.Traffic);
        Solver[] stations =
        [
            open, new ClosedNetwork(model, open), new InfiniteServers(model, open, null), new PeriodicChains(model, open),
            new ConservationLaws(open),
        ];
        return new Solution(open, [.. stations, new EndToEnd(model, open, stations), new IndependentStations(model, open)]);
    }

    /// <summary>The state at a time, starting from the stations' initial jobs. The model may be overloaded.</summary>
    /// <exception cref="ModelException">The time is negative or not finite.</exception>
    public static Solution SolveAt(this Model model, double time) =>
        SolveTransient(model, ModelException.Guard(() => new Horizon(Require.NonNegative(time), time)));

    /// <summary>Time averages of the state over a horizon, starting at time 0 from the stations' initial jobs.</summary>
    /// <exception cref="ModelException">The times are negative, not finite or out of order.</exception>
    public static Solution SolveOver(this Model model, double from, double until)
    {
        ModelException.Guard(() => Require.Positive(until - Require.NonNegative(from), "the length of the horizon"));
        return SolveTransient(model, new Horizon(from, until));
    }

    private static Solution SolveTransient(Model model, Horizon horizon)
    {
        var open = new OpenNetwork(model);
        return new Solution(open, [new InfiniteServers(model, open, horizon), new TransientChains(model, open, horizon)])
        {
            Horizon = horizon,
        };
    }
}
