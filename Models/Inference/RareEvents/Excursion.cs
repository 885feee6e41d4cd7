namespace Sojourn.Models;

/// <summary>
/// Estimates without bias the losses in an excursion: from an arrival that takes the number present above a usual
/// level, until it is back at that level.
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
