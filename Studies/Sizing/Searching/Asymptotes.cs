namespace Sojourn.Studies;

/// <summary>
/// Tells a limit that a formula reaches from one that it may only approach. Both give values within rounding of the limit,
/// but an asymptote gives them over a stretch of the range, and others before that stretch.
/// </summary>
internal sealed class Asymptotes(DecisionVariable variable, RunOptions options)
{
    // The formulas of very many servers or places are slow.
    private const int CountsAhead = 64;

    private readonly SearchRange _range = variable.Range;
    private readonly Dictionary<Constraint, double?> _sides = [];

    /// <summary>
    /// For a row that is within rounding of its limit at a step, a value on the side from which it approaches. Null if it
    /// is equal to the limit there.
    /// </summary>
    public double? SideOf(Constraint constraint, long step)
    {
        var stride = _range.FirstStride(step);
        var level = Array.FindAll([step - stride, step + stride], near => IsAtLimit(constraint, near));
        if (level.Length == 0 || HasAllItCanUse(step) || level.Any(near => IsOnAtom(constraint, near)))
            return null;
        var far = _range.IsOfCounts ? Math.Min(_range.Top, 2 * step + CountsAhead) : _range.Top;
        return _sides.Remember(constraint, () => Beyond(constraint, step, _range.Bottom) ?? Beyond(constraint, step, far));
    }

    /// <summary>The first value off the limit on the way from a step to an end; null if there is none.</summary>
    private double? Beyond(Constraint constraint, long step, long end) => IsAtLimit(constraint, end)
        ? null
        : ValueAt(constraint.Row, _range.FirstWhere(step, end, each => !IsAtLimit(constraint, each)));

    /// <summary>Whether there is a server, or a place, for every job that can come, so that more changes nothing.</summary>
    private bool HasAllItCanUse(long step)
    {
        if (!_range.IsOfCounts)
            return false;
        var model = variable.SetTo(step);
        var bounds = model.BoundsAt(model.IndexOf(variable.Station!.Name));
        return step >= (variable is ServersVariable { HasNoWaitingRoom: false } ? bounds.MostPresent : bounds.MostSent);
    }

    /// <summary>A quantile stays on an atom for as long as the tail beyond the atom is small enough.</summary>
    private bool IsOnAtom(Constraint constraint, long step)
    {
        var (row, limit) = (constraint.Row, constraint.Target.Limit);
        if (row.Metric.Kind is not (MetricKind.WaitQuantile or MetricKind.SojournQuantile))
            return false;
        var tail = row.Metric.Kind is MetricKind.WaitQuantile ? Metric.WaitTail(limit) : Metric.SojournTail(limit);
        return ValueAt(row with { Metric = tail }, step) < (1 - row.Metric.At) * (1 - Probe.Tolerance);
    }

    private bool IsAtLimit(Constraint constraint, long step) => constraint.Target.IsAtLimit(ValueAt(constraint.Row, step));

    private double? ValueAt(RowKey row, long step)
    {
        if (step < _range.Bottom || step > _range.Top)
            return null;
        try
        {
            var solution = Judge.SolutionFor(variable.SetTo(_range.ValueAt(step)), options);
            return solution.Find(row.Metric, row.Station, row.Class, row.Period)?.Value;
        }
        catch (ModelException)
        {
            // An unstable design has no value.
            return null;
        }
    }
}
