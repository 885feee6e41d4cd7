namespace Sojourn.Benchmarks;

/// <summary>M/M/1 at load 0.9, the model of the process benchmarks.</summary>
internal static class BusyQueue
{
    public const int Jobs = 1_000_000;
    public const double MeanGap = 1 / 0.9;
    public const double MeanService = 1;

    /// <summary>The mean sojourn is 10, and its estimate from a million jobs has a standard error of about 0.2.</summary>
    public static double Check(double totalSojourn) => Answer.Near(totalSojourn / Jobs, 10, tolerance: 0.8);
}
