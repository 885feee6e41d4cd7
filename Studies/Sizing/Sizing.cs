namespace Sojourn.Studies;

/// <summary>
/// How much is enough: by formula where there is one, and else by simulation until the intervals clear the targets.
/// </summary>
public static class Sizing
{
    /// <summary>
    /// Finds the least servers, capacity or speed, or the largest arrival rate, that meets all the targets.
    /// </summary>
    /// <param name="model">The design, whose present value of the knob is only where the search starts.</param>
    /// <param name="knob">What to vary.</param>
    /// <param name="targets">At least one.</param>
    /// <param name="options">
    /// The horizon, more metrics to report, and how to simulate. The cap on jobs is for each run.
    /// </param>
    /// <exception cref="ModelException">The targets cannot be met, or the search cannot tell whether they can.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before any value was shown to be enough.</exception>
    public static SizingResult Size(this Model model, Knob knob, IEnumerable<Target> targets, RunOptions? options = null) =>
        new Search(model, knob, [.. targets], (options ?? new()).Check()).Run();

    /// <summary>Finds servers for each period of the model's schedules, so that each period meets all the targets.</summary>
    /// <param name="model">A design with a schedule. Any shifts that the station has serve only to mark out periods.</param>
    /// <param name="targets">At least one. They hold for the jobs that arrive in each period.</param>
    /// <param name="station">The station to staff, if there are several.</param>
    /// <param name="options">
    /// The horizon, more metrics to report, and how to simulate. The cap on jobs is for each run.
    /// </param>
    /// <exception cref="ModelException">The targets cannot be met, or the search cannot tell whether they can.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before any plan was shown to be enough.</exception>
    public static StaffingPlan Staff(
        this Model model, IEnumerable<Target> targets, string? station = null, RunOptions? options = null) =>
        new StaffingSearch(model, station, [.. targets], (options ?? new()).Check()).Run();
}
