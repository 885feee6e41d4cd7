using Sojourn.Models;

namespace Sojourn.Benchmarks;

/// <summary>A run with the default options, so with warm-up detection and all the usual statistics.</summary>
internal static class DefaultRun
{
    public const int Jobs = 20_000_000;

    public static double Sojourn(Model model, int jobs = Jobs, int threads = 1) =>
        model.Simulate(new RunOptions { Jobs = jobs, Threads = threads })[Metric.Sojourn].Estimate!.Value;
}
