namespace Sojourn.Studies;

/// <summary>
/// Targets such as <c>wait &lt;= 0</c>. A formula can reach 0 by underflow, and a simulation by luck, so only the model's
/// structure shows that one is met. A quantile of the wait needs no such proof, and neither does a replay.
/// </summary>
internal static class ZeroLimits
{
    public static bool NeedsZero(this Constraint constraint, Model model) =>
        constraint is { Target: { IsCeiling: true, Limit: 0 }, Row.Metric.Kind: not MetricKind.WaitQuantile }
        && !model.IsReplay;

    public static bool IsSurelyZero(this RowKey row, Model model) => !StructuralZeros.CanBeAboveZero(
        row.Metric, model, row.Station is null ? null : model.IndexOf(row.Station),
        row.Class is null ? null : model.IndexOfClass(row.Class), row.Period);

    /// <summary>
    /// The leanest step at which the structure meets all such targets, if there are any and more resource is the way.
    /// </summary>
    /// <exception cref="ModelException">It meets one of them at neither end of the range.</exception>
    public static long? FirstStep(IEnumerable<Constraint> constraints, DecisionVariable variable)
    {
        var range = variable.Range;
        var zeros = constraints.Where(each => each.NeedsZero(variable.AtStart)).ToList();
        if (zeros.Find(each => !IsZero(each, range.Top) && !IsZero(each, range.Bottom)) is { } beyond)
            throw Unprovable(beyond.Target);
        return AreZero(range.Top) && !AreZero(range.Bottom) ? range.FirstWhere(range.Bottom, range.Top, AreZero) : null;

        bool AreZero(long step) => zeros.TrueForAll(each => IsZero(each, step));

        bool IsZero(Constraint constraint, long step)
        {
            try
            {
                return constraint.Row.IsSurelyZero(variable.SetTo(range.ValueAt(step)));
            }
            catch (ModelException)
            {
                // No model has this value.
                return false;
            }
        }
    }

    public static ModelException Unprovable(Target target) => new(
        $"The target {target} cannot be shown to be met: with any value, nothing in the model is known to keep "
        + $"{target.Metric} at exactly 0. Use a small limit above 0.");
}
