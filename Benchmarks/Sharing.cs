using BenchmarkDotNet.Attributes;
using Sojourn.Models;

namespace Sojourn.Benchmarks;

/// <summary>Processor sharing among one job on average, and among 99.</summary>
public class Sharing
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Ordinary.Jobs)]
    public double HalfLoad() => Answer.Near(Ordinary.Sojourn(Model.Kendall("M/M/1/PS", 0.5, 1)), 2, tolerance: 0.02);

    [Benchmark(OperationsPerInvoke = Ordinary.Jobs)]
    public double NearlyFullLoad() => Answer.Near(Ordinary.Sojourn(Model.Kendall("M/M/1/PS", 0.99, 1)), 100, tolerance: 20);
}
