using BenchmarkDotNet.Attributes;
using Sojourn.Models;

namespace Sojourn.Benchmarks;

/// <summary>One run of M/M/1 at load 0.9, whose replications share the threads.</summary>
public class Threads
{
    private readonly Model _queue = Model.Kendall("M/M/1", 0.9, 1);

    [Benchmark(Baseline = true, OperationsPerInvoke = DefaultRun.Jobs)]
    public double OneThread() => Answer.Near(DefaultRun.Sojourn(_queue, threads: 1), 10, tolerance: 0.2);

    [Benchmark(OperationsPerInvoke = DefaultRun.Jobs)]
    public double TwoThreads() => Answer.Near(DefaultRun.Sojourn(_queue, threads: 2), 10, tolerance: 0.2);
}
