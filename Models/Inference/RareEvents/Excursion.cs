namespace Sojourn.Models;

/// <summary>
/// An unbiased estimator of the losses in an excursion, which starts when an arrival takes the number present above a
/// threshold and ends when it is back at that threshold.
/// </summary>
internal abstract class Excursion
{
    // The squares of smaller estimates, which their variance needs, would underflow.
    private const double LeastWeight = 1e-140;

    /// <summary>Whether it has learnt enough for its estimates to be worth keeping.</summary>
    public virtual bool IsReady => true;

    public abstract double Losses(RestartableStation.State start);

    protected static double Checked(double weight) => weight > LeastWeight
        ? weight
        : throw new ModelException(
            $"The loss probability is under 1e-140, too small to simulate. Lower the capacity, or use {OptionNames.Solve}.");
}
