using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>Two totals, from each replication, that a law says are equal in the long run.</summary>
/// <param name="Name">The law's name.</param>
/// <param name="Station">Where it is tried; null for the whole network.</param>
/// <param name="Left">One side.</param>
/// <param name="Right">The other.</param>
/// <param name="Panel">The records that the sides are about.</param>
/// <param name="Doubt">What is known against intervals from those records.</param>
internal sealed record Law(string Name, string? Station, double[] Left, double[] Right, Panel Panel, Doubt Doubt)
{
    /// <summary>The sides are judged by their ratio, so that the noise that they share cancels.</summary>
    public LawCheck Check(double confidence)
    {
        var duration = Panel.Durations.Sum();

        // At a station that no job has reached, the first would add 1 to the arrivals, however few were due.
        var oneUnseen = 1 / (Panel.Arrivals.Sum() > 0 ? Panel.Clusters : Right.Sum());
        var ratio = Right.Sum() > 0 ? new RatioReading(Left, Right, oneUnseen, isShare: false) : null;
        if (Doubt != Doubt.None)
            ratio?.Doubt = Doubt;
        return new LawCheck(Name, Station, Left.Sum() / duration, Right.Sum() / duration, Verdicts.Of(ratio, 1, confidence));
    }
}
