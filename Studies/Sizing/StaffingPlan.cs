namespace Sojourn.Studies;

/// <summary>Servers for each period of a schedule, with which every period meets some targets.</summary>
public sealed record StaffingPlan
{
    internal StaffingPlan(string station, Schedule shifts, Trial answer) =>
        (Station, Shifts, Answer) = (station, shifts, answer);

    /// <summary>The station that is staffed.</summary>
    public string Station { get; }

    /// <summary>The servers by time, with a step for each period.</summary>
    public Schedule Shifts { get; }

    /// <summary>The design with those shifts, and its results.</summary>
    public Trial Answer { get; }

    /// <summary>Whether one server fewer in any period was shown to miss a target.</summary>
    public bool Converged { get; internal init; }

    /// <summary>Whether the search was cancelled, so that a leaner plan may do.</summary>
    public bool Interrupted { get; internal init; }

    /// <summary>What a reader should know before relying on the plan.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal IEnumerable<(Period Period, int Servers)> ByPeriod =>
        Shifts.Steps.Select((step, index) => (new Period(step.From, Shifts.EndOf(index)), (int)step.Value));
}
