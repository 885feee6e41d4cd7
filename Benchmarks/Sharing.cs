using BenchmarkDotNet.Attributes;
using Sojourn.Models;

namespace Sojourn.Benchmarks;

/// <summary>Processor sharing among one job on average, and among 99.</summary>
public class Sharing
{
    [Benchmark(Baseline = true, OperationsPerInvoke = DefaultRun.Jobs)]
    public double HalfLoad() => Answer.Near(DefaultRun.Sojourn(Model.Kendall("M/M/1/PS", 0.5, 1)), 2, tolerance: 0.02);

    [Benchmark(OperationsPerInvoke = DefaultRun.Jobs)]
    public double NearlyFullLoad() =>
        Answer.Near(DefaultRun.Sojourn(Model.Kendall("M/M/1/PS", 0.99, 1)), 100, tolerance: 20);
}
