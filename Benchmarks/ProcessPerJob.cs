using BenchmarkDotNet.Attributes;
using Sojourn.Engine;
using static Sojourn.Benchmarks.BusyQueue;

namespace Sojourn.Benchmarks;

/// <summary>
/// Each job is a process that queues for a resource. Sojourn's resource keeps statistics, and SimSharp's none.
/// </summary>
public class ProcessPerJob
{
    /// <summary>The sum of the jobs' sojourns, with arrivals in proportion to the servers.</summary>
    public static double SimSharpTotal(int servers)
    {
        var env = new SimSharp.Simulation(randomSeed: 1);
        var (server, total) = (new SimSharp.Resource(env, servers), 0.0);
        var meanGap = MeanGap / servers;
        env.Process(Arrivals());
        env.Run();
        return total;

        IEnumerable<SimSharp.Event> Arrivals()
        {
            for (var job = 0; job < Jobs; job++)
            {
                yield return env.TimeoutD(env.RandExponential(meanGap));
                env.Process(Job());
            }
        }

        IEnumerable<SimSharp.Event> Job()
        {
            var arrived = env.NowD;
            using (var request = server.Request())
            {
                yield return request;
                yield return env.TimeoutD(env.RandExponential(MeanService));
            }

            total += env.NowD - arrived;
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Jobs)]
    public double WithSimSharp() => Check(SimSharpTotal(servers: 1));

    [Benchmark(OperationsPerInvoke = Jobs)]
    public double WithSojourn()
    {
        var sim = new Simulation(seed: 1);
        var (server, total) = (new Resource(sim), 0.0);
        var (gaps, work) = (sim.Stream("arrivals"), sim.Stream("service"));
        sim.Start(Arrivals());
        sim.Run();
        return Check(total);

        async SimProcess Arrivals()
        {
            for (var job = 0; job < Jobs; job++)
            {
                await sim.Delay(gaps.Exponential(MeanGap));
                sim.Start(Job());
            }
        }

        async SimProcess Job()
        {
            var arrived = sim.Now;
            using (await server.Acquire())
                await sim.Delay(work.Exponential(MeanService));
            total += sim.Now - arrived;
        }
    }
}
