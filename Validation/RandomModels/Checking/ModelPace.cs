namespace Sojourn.Validation;

/// <summary>
/// What one replication of a model did from its start. A job may take two events or thousands, so budgets are set in
/// events, and this turns them into jobs and times.
/// </summary>
internal sealed record ModelPace(double Time, double Jobs, double Events)
{
    private const int EnoughEvents = 4000;
    private const int MostSteps = 16;

    public double JobsPerEvent => Jobs / Events;

    public double TimeFor(double events) => Time * events / Events;

    /// <summary>Lengthens a replication until it has enough events, or is refused.</summary>
    /// <param name="gap">About the time between events.</param>
    /// <param name="runUntil">Gives null for a refusal.</param>
    public static ModelPace Measure(double gap, Func<double, Result?> runUntil)
    {
        var (pace, time) = (new ModelPace(gap, Jobs: 1, Events: 2), gap);
        for (var step = 0; step < MostSteps && pace.Events < EnoughEvents && runUntil(time) is { } run; step++)
        {
            pace = new(time, run.Jobs + 1, run.Events + 2);
            time = Dice.Round(time * Math.Clamp(1.5 * EnoughEvents / pace.Events, 2, 8));
        }
        return pace;
    }
}
