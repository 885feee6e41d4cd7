using Sojourn.Models;

namespace Sojourn.Benchmarks;

/// <summary>A run as a user gets it, with nothing switched off.</summary>
internal static class Ordinary
{
    public const int Jobs = 20_000_000;

    public static double Sojourn(Model model, int jobs = Jobs, int threads = 1) =>
        model.Simulate(new RunOptions { Jobs = jobs, Threads = threads })[Metric.Sojourn].Estimate!.Value;
}
