using BenchmarkDotNet.Attributes;
using Sojourn.Models;
using static Sojourn.Benchmarks.JacksonNetwork;

namespace Sojourn.Benchmarks;

/// <summary>The ring at two sizes. A job takes eleven events in both, so the ratio is also that of an event.</summary>
[WarmupCount(0), IterationCount(3)]
public class NetworkSize
{
    private readonly Model _small = RingNetwork(100);
    private readonly Model _large = RingNetwork(1000);

    [Benchmark(Baseline = true, OperationsPerInvoke = Jobs)]
    public double HundredStations() => Check(DefaultRun.Sojourn(_small, Jobs));

    [Benchmark(OperationsPerInvoke = Jobs)]
    public double ThousandStations() => Check(DefaultRun.Sojourn(_large, Jobs));
}
