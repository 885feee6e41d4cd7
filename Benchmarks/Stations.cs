using BenchmarkDotNet.Attributes;
using Sojourn.Models;

namespace Sojourn.Benchmarks;

/// <summary>
/// M/M/c at load 0.9, for each job. Sojourn does all that <c>sojourn run</c> does on one thread: warm-up, the usual
/// statistics and intervals. SimSharp runs a process for each job and keeps one sum.
/// </summary>
public class Stations
{
    [Params(1, 100)]
    public int Servers { get; set; }

    /// <summary>By Erlang's C formula, which for 100 servers gives a chance of waiting of 0.21694.</summary>
    private (double Sojourn, double Tolerance) Exact => Servers == 1 ? (10, 0.8) : (1.021694, 0.01);

    [Benchmark(Baseline = true, OperationsPerInvoke = BusyQueue.Jobs)]
    public double WithSimSharp() =>
        Answer.Near(ProcessPerJob.SimSharpTotal(Servers) / BusyQueue.Jobs, Exact.Sojourn, Exact.Tolerance);

    [Benchmark(OperationsPerInvoke = DefaultRun.Jobs)]
    public double WithSojourn() =>
        Answer.Near(DefaultRun.Sojourn(Model.Kendall($"M/M/{Servers}", 0.9 * Servers, 1)), Exact.Sojourn, Exact.Tolerance);
}
