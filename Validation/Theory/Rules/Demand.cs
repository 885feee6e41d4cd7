using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>What one class asks of one station. Times are work over the station's speed with one job present.</summary>
/// <param name="Index">The class's place in the model.</param>
/// <param name="Class">The class.</param>
/// <param name="Rate">Jobs offered per unit time; with finite sources, by each idle source.</param>
/// <param name="Work">The work of one job.</param>
/// <param name="Speed">The station's speed.</param>
internal sealed record Demand(int Index, JobClass Class, double Rate, Distribution Work, double Speed)
{
    public double Mean { get; } = Work.Mean / Speed;

    public double Variance => Work.Variance / (Speed * Speed);

    /// <summary>In erlangs: the number of servers that the class would keep busy.</summary>
    public double Load => Rate * Mean;

    public double Moment(int order) => Work.Moment(order) / Math.Pow(Speed, order);

    public double Tail(double t) => Work.Tail(t * Speed);
}
