namespace Sojourn.Models;

internal enum InputKind
{
    /// <summary>A job's work.</summary>
    Work,

    /// <summary>The work of a batch of arrivals, as it varies with their number.</summary>
    Batch,

    /// <summary>All the work of a job that has come by a rare route, and goes round a loop many times.</summary>
    Loop,

    /// <summary>Another station's service, while that is full and holds up a server here.</summary>
    Blocking,

    /// <summary>A time that keeps a job present and holds up no other: in orbit, or until it gives up.</summary>
    Idling,

    /// <summary>A time between arrivals.</summary>
    Gap,
}

/// <summary>One stream of random times that a station feels, and how often a run has drawn on it.</summary>
/// <param name="Kind">What the times are.</param>
/// <param name="Name">How a warning names it.</param>
/// <param name="Class">The class whose times they are; null for all.</param>
/// <param name="Values">Its <see cref="Magnitudes"/>, as times.</param>
/// <param name="Draws">The draws so far, or if they are few, those that such a run makes on average.</param>
internal sealed record RandomInput(
    InputKind Kind, string Name, int? Class, (double Value, double Probability)[] Values, double Draws)
{
    /// <summary>The distribution, if its moments may be infinite.</summary>
    public Distribution? Unbounded { get; init; }

    /// <summary>The jobs that are kept in, or kept out, while one of the times lasts.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The longest time for which a queue can go on growing behind one of them; 0 if none does.</summary>
    public double HoldsUpFor { get; init; }

    public bool LacksMoment(int order) => Unbounded?.Moment(order) is double.PositiveInfinity;

    public double Mean(Func<double, double> of) => Values.Sum(each => each.Probability * of(each.Value));
}
