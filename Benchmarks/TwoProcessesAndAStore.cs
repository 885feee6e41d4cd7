using BenchmarkDotNet.Attributes;
using Sojourn.Engine;
using static Sojourn.Benchmarks.BusyQueue;

namespace Sojourn.Benchmarks;

/// <summary>
/// One process puts each job's arrival time in a store, and another takes and serves it. The store has no limit, so
/// neither side waits for its put, which is faster for both.
/// </summary>
public class TwoProcessesAndAStore
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Jobs)]
    public double WithSimSharp()
    {
        var env = new SimSharp.Simulation(randomSeed: 1);
        var (queue, total) = (new SimSharp.Store(env), 0.0);
        env.Process(Arrivals());
        env.Process(Server());
        env.Run();
        return Check(total);

        IEnumerable<SimSharp.Event> Arrivals()
        {
            for (var job = 0; job < Jobs; job++)
            {
                yield return env.TimeoutD(env.RandExponential(MeanGap));
                queue.Put(env.NowD);
            }
        }

        IEnumerable<SimSharp.Event> Server()
        {
            while (true)
            {
                var get = queue.Get();
                yield return get;
                yield return env.TimeoutD(env.RandExponential(MeanService));
                total += env.NowD - (double)get.Value;
            }
        }
    }

    [Benchmark(OperationsPerInvoke = Jobs)]
    public double WithSojourn()
    {
        var sim = new Simulation(seed: 1);
        var (queue, total) = (new Store<double>(sim), 0.0);
        var (gaps, work) = (sim.Stream("arrivals"), sim.Stream("service"));
        sim.Start(Arrivals());
        sim.Start(Server());
        sim.Run();
        return Check(total);

        async SimProcess Arrivals()
        {
            for (var job = 0; job < Jobs; job++)
            {
                await sim.Delay(gaps.Exponential(MeanGap));
                queue.TryPut(sim.Now);
            }
        }

        async SimProcess Server()
        {
            while (true)
            {
                var arrived = await queue.Get();
                await sim.Delay(work.Exponential(MeanService));
                total += sim.Now - arrived;
            }
        }
    }
}
