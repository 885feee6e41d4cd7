using BenchmarkDotNet.Attributes;
using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Benchmarks;

/// <summary>
/// A ring of M/M/1 stations at load 0.8, for each job. A job enters anywhere, and after each visit goes one or seven
/// stations on, or leaves with probability 0.1. So it makes ten visits of 5 each.
/// </summary>
[WarmupCount(1), IterationCount(3)]
public class JacksonNetwork
{
    public const int Jobs = 6_000_000;

    private const int PeerJobs = 200_000;
    private const int Size = 100;
    private const double ArrivalRateEach = 0.08;

    private readonly Model _ring = RingNetwork(Size);

    public static Model RingNetwork(int size)
    {
        var ring = new ModelBuilder().Class(new("jobs")
        {
            ArrivalRate = ArrivalRateEach * size,
            Enters = Route.Split(Enumerable.Range(0, size).Select(index => ($"s{index}", 1.0 / size))),
        });
        for (var index = 0; index < size; index++)
        {
            ring.Station(new($"s{index}", Distribution.Exponential(1)))
                .Route($"s{index}", $"s{(index + 1) % size}", 0.45).Route($"s{index}", $"s{(index + 7) % size}", 0.45);
        }

        return ring.Build();
    }

    public static double Check(double sojourn) => Answer.Near(sojourn, 50, tolerance: 2.5);

    [Benchmark(Baseline = true, OperationsPerInvoke = PeerJobs)]
    public double WithSimSharp()
    {
        var env = new SimSharp.Simulation(randomSeed: 1);
        var (stations, total) = (Enumerable.Range(0, Size).Select(_ => new SimSharp.Resource(env)).ToArray(), 0.0);
        env.Process(Arrivals());
        env.Run();
        return Check(total / PeerJobs);

        IEnumerable<SimSharp.Event> Arrivals()
        {
            for (var job = 0; job < PeerJobs; job++)
            {
                yield return env.TimeoutD(env.RandExponential(1 / (ArrivalRateEach * Size)));
                env.Process(Job());
            }
        }

        IEnumerable<SimSharp.Event> Job()
        {
            var arrived = env.NowD;
            for (var at = (int)env.RandUniform(0, Size); at >= 0;)
            {
                using (var request = stations[at].Request())
                {
                    yield return request;
                    yield return env.TimeoutD(env.RandExponential(1));
                }

                at = env.RandUniform(0, 1) switch { < 0.45 => (at + 1) % Size, < 0.9 => (at + 7) % Size, _ => -1 };
            }

            total += env.NowD - arrived;
        }
    }

    [Benchmark(OperationsPerInvoke = Jobs)]
    public double WithSojourn() => Check(DefaultRun.Sojourn(_ring, Jobs));
}
