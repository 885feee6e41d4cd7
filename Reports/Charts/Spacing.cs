namespace Sojourn.Reports;

/// <summary>Evenly spaced values at which to draw a curve, both ends included.</summary>
internal static class Spacing
{
    public static double[] Linear(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(index => from + (to - from) * index / (count - 1))];

    public static double[] Log(double from, double to, int count) =>
        Array.ConvertAll(Linear(Math.Log(from), Math.Log(to), count), Math.Exp);
}
