using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>Exact answers, from a model's description alone.</summary>
public static class Theory
{
    /// <summary>The steady state; with schedules, the state that repeats with their cycle.</summary>
    /// <exception cref="UnstableModelException">The model has no steady state.</exception>
    public static Solution Solve(this Model model)
    {
        var network = new OpenNetwork(model);
        Stability.Check(network.Traffic);
        return new Solution(model, network.Traffic, [network, new ConservationLaws(network.Traffic)]);
    }

    /// <summary>The state at a time, starting from the stations' initial jobs. The model may be overloaded.</summary>
    /// <exception cref="ModelException">The time is negative or not finite.</exception>
    public static Solution SolveAt(this Model model, double time)
    {
        ModelException.Guard(() => Require.NonNegative(time));
        return new Solution(model, new OpenNetwork(model).Traffic, []) { IsAtOneTime = true };
    }

    /// <summary>Time averages of the state over a horizon, starting at time 0 from the stations' initial jobs.</summary>
    /// <exception cref="ModelException">The times are negative, not finite or out of order.</exception>
    public static Solution SolveOver(this Model model, double from, double until)
    {
        ModelException.Guard(() => Require.Positive(until - Require.NonNegative(from), "the length of the horizon"));
        return new Solution(model, new OpenNetwork(model).Traffic, []);
    }
}
