namespace Sojourn.Reports;

/// <summary>
/// The range of an axis and the step between its ticks, as positions: the values, or on a log scale their powers of ten.
/// </summary>
internal sealed record AxisRange(ChartAxis Axis, double Min, double Max, double Step)
{
    private const int Ticks = 6;

    /// <summary>A range that holds the values: tight around them, or else extended to the next ticks.</summary>
    public static AxisRange Over(ChartAxis axis, IEnumerable<double> values, bool isTight)
    {
        if (axis.Names is { } names)
            return new(axis, -0.5, names.Count - 0.5, 1);
        var shown = values.Concat(axis.Includes).Where(axis.CanShow).Select(value => axis.IsLog ? Math.Log10(value) : value)
            .DefaultIfEmpty().ToList();
        var (min, max) = (shown.Min(), shown.Max());

        // A single value has no range of its own.
        if (max - min <= 1e-9 * Math.Max(Math.Abs(max), axis.IsLog ? 1 : 0))
        {
            (min, max) = axis.IsLog
                ? (min - 1, max)
                : max == 0 ? (0, 1)
                : (min - Math.Abs(max) / 2, max + Math.Abs(max) / 2);
        }

        var step = axis.Step ?? Math.Max(Digits.RoundUp((max - min) / Ticks), axis.IsInteger || axis.IsLog ? 1 : 0);
        if (isTight && (!axis.IsLog || max - min >= 2))
        {
            var margin = Math.Max(0.03 * (max - min), axis.IsInteger ? 0.5 : 0);
            (min, max) = (min == 0 && axis is { IsInteger: false, IsLog: false } ? 0 : min - margin, max + margin);
        }
        else
        {
            (min, max) = (step * Math.Floor(min / step + 1e-9), step * Math.Ceiling(max / step - 1e-9));
        }

        return new(axis, min, max, step);
    }

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Fraction(double value) => (Position(value) - Min) / (Max - Min);

    /// <summary>The inverse of <see cref="Fraction"/>.</summary>
    public double ValueAt(double fraction) =>
        double.Lerp(Min, Max, fraction) is var position && Axis.IsLog ? Math.Pow(10, position) : position;

    /// <summary>Clamps to the range, since an interval on a log scale may reach zero.</summary>
    public double Position(double value) => Math.Clamp(Axis.IsLog ? Math.Log10(Math.Max(0, value)) : value, Min, Max);

    public string Label(double position) =>
        Axis.Names is { } names ? names.ElementAtOrDefault((int)Math.Round(position)) ?? ""
        : Digits.Of(Axis.IsLog ? Math.Pow(10, Math.Round(position)) : Math.Round(position / Step) * Step);
}
