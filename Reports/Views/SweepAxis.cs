using System.Globalization;

namespace Sojourn.Reports;

/// <summary>A sweep's axis as a chart's x axis: as numbers, in the unit that was typed, or else as names.</summary>
internal sealed class SweepAxis
{
    private const int CurvePoints = 97;
    private const int MostVerticalNames = 40;

    private readonly Axis _axis;
    private readonly DisplayUnit? _unit;

    public SweepAxis(Axis axis)
    {
        _axis = axis;
        if (axis.IsSeed || axis.Values.Count == 1 || axis.Values.Any(value => value.Number is null))
        {
            var names = ChartAxis.Of(axis.Values.Select(value => value.Text), axis.Key);
            ChartAxis = names with { IsVertical = axis.Values.Count <= MostVerticalNames };
            return;
        }

        var typed = axis.Values[^1].Text;
        var suffix = typed[(typed.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..].Trim();
        _unit = new(new AxisValue($"1{suffix}").Number ?? 1, suffix);
        var xs = axis.Values.Select(XOf).Order().ToList();
        var isLog = xs[0] > 0 && xs[^1] >= 100 * xs[0] && xs[xs.Count / 2] < xs[^1] / 5;
        var linear = ChartAxis.In(_unit, axis.Key) with { IsInteger = xs.TrueForAll(double.IsInteger), Includes = [] };
        ChartAxis = isLog ? ChartAxis.Log(linear.Title) : linear;
        var between = isLog
            ? Spacing.Log(xs[0], xs[^1], CurvePoints)
            : Spacing.Linear(xs[0], xs[^1], CurvePoints);
        Between = [.. between.Select(x => new AxisValue(x.ToString("G12", CultureInfo.InvariantCulture) + suffix))];
    }

    public string Key => _axis.Key;

    public ChartAxis ChartAxis { get; }

    /// <summary>Values close enough together for a smooth curve; none on an axis of names.</summary>
    public IReadOnlyList<AxisValue> Between { get; } = [];

    public double XOf(AxisValue value) =>
        _unit is null ? _axis.Values.TakeWhile(other => other != value).Count() : value.Number!.Value / _unit.Size;
}
