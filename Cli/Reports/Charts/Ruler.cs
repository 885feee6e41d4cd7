namespace Sojourn.Cli;

/// <summary>
/// The range of an axis and the step between its ticks, as positions: the values, or on a log scale their powers of ten.
/// </summary>
internal sealed record Ruler(ChartAxis Axis, double Min, double Max, double Step)
{
    private const int Ticks = 6;

    /// <summary>A range that holds the values: snugly, or else out to the next ticks.</summary>
    public static Ruler Over(ChartAxis axis, IEnumerable<double> values, bool isSnug)
    {
        if (axis.Names is { } names)
            return new(axis, -0.5, names.Count - 0.5, 1);
        var shown = values.Concat(axis.Reaches).Where(axis.CanShow).Select(value => axis.IsLog ? Math.Log10(value) : value)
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

        var step = axis.Step ?? Math.Max(RoundUp((max - min) / Ticks), axis.IsWhole || axis.IsLog ? 1 : 0);
        if (isSnug && (!axis.IsLog || max - min >= 2))
        {
            var margin = Math.Max(0.03 * (max - min), axis.IsWhole ? 0.5 : 0);
            (min, max) = (min == 0 && axis is { IsWhole: false, IsLog: false } ? 0 : min - margin, max + margin);
        }
        else
        {
            (min, max) = (step * Math.Floor(min / step + 1e-9), step * Math.Ceiling(max / step - 1e-9));
        }

        return new(axis, min, max, step);
    }

    /// <summary>The least of 1, 2 and 5 times a power of ten that is no less than the value.</summary>
    public static double RoundUp(double value)
    {
        var unit = Math.Pow(10, Digits.Magnitude(value));
        return unit * (value / unit) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    /// <summary>Evenly spaced values, both ends included.</summary>
    public static double[] Spread(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(index => from + (to - from) * index / (count - 1))];

    /// <summary>Values evenly spaced on a log scale, both ends included.</summary>
    public static double[] SpreadByRatio(double from, double to, int count) =>
        Array.ConvertAll(Spread(Math.Log(from), Math.Log(to), count), Math.Exp);

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Share(double value) => (Position(value) - Min) / (Max - Min);

    /// <summary>The value that lies that far along.</summary>
    public double ValueAt(double share) =>
        double.Lerp(Min, Max, share) is var position && Axis.IsLog ? Math.Pow(10, position) : position;

    /// <summary>
    /// What lies beyond the range, such as the lower end of an interval on a log scale, stops at its edge.
    /// </summary>
    public double Position(double value) => Math.Clamp(Axis.IsLog ? Math.Log10(Math.Max(0, value)) : value, Min, Max);

    public string Label(double position) =>
        Axis.Names is { } names ? names.ElementAtOrDefault((int)Math.Round(position)) ?? ""
        : Digits.Of(Axis.IsLog ? Math.Pow(10, Math.Round(position)) : Math.Round(position / Step) * Step);
}
