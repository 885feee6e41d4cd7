using System.Globalization;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>A sweep's axis along the foot of a chart: as numbers, in the unit that was typed, or else as names.</summary>
internal sealed class SweepScale
{
    private const int CurvePoints = 97;

    private readonly Axis _axis;
    private readonly Scale? _unit;

    public SweepScale(Axis axis)
    {
        _axis = axis;
        if (axis.IsSeed || axis.Values.Count == 1 || axis.Values.Any(value => value.Number is null))
        {
            ChartAxis = ChartAxis.Of(axis.Values.Select(value => value.Text), axis.Key);
            return;
        }

        var typed = axis.Values[^1].Text;
        var suffix = typed[(typed.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..].Trim();
        _unit = new(new AxisValue($"1{suffix}").Number ?? 1, suffix);
        var places = axis.Values.Select(PlaceOf).Order().ToList();
        var isLog = places[0] > 0 && places[^1] >= 100 * places[0] && places[places.Count / 2] < places[^1] / 5;
        var linear = ChartAxis.In(_unit, axis.Key) with { IsWhole = places.TrueForAll(double.IsInteger), Reaches = [] };
        ChartAxis = isLog ? ChartAxis.Log(linear.Title) : linear;
        var between = isLog
            ? Ruler.SpreadByRatio(places[0], places[^1], CurvePoints)
            : Ruler.Spread(places[0], places[^1], CurvePoints);
        Between = [.. between.Select(place => new AxisValue(place.ToString("G12", CultureInfo.InvariantCulture) + suffix))];
    }

    public ChartAxis ChartAxis { get; }

    /// <summary>Values close enough together for a smooth curve; none on an axis of names.</summary>
    public IReadOnlyList<AxisValue> Between { get; } = [];

    public double PlaceOf(AxisValue value) =>
        _unit is null ? _axis.Values.TakeWhile(other => other != value).Count() : value.Number!.Value / _unit.Size;
}
