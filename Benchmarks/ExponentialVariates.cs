using BenchmarkDotNet.Attributes;
using MathNet.Numerics.Random;
using Sojourn.Engine;

namespace Sojourn.Benchmarks;

/// <summary>Exponential draws one at a time, as a simulation asks for them.</summary>
public class ExponentialVariates
{
    private const int Draws = 1_000_000;
    private const double Mean = 2;

    private readonly MathNet.Numerics.Distributions.Exponential _peer = new(1 / Mean, new Xoshiro256StarStar(1, threadSafe: false));
    private readonly RandomStream _stream = new Simulation(seed: 1).Stream("draws");

    [Benchmark(Baseline = true, OperationsPerInvoke = Draws)]
    public double WithMathNet()
    {
        var (peer, sum) = (_peer, 0.0);
        for (var i = 0; i < Draws; i++)
            sum += peer.Sample();
        return Check(sum);
    }

    [Benchmark(OperationsPerInvoke = Draws)]
    public double WithSojourn()
    {
        var (stream, sum) = (_stream, 0.0);
        for (var i = 0; i < Draws; i++)
            sum += stream.Exponential(Mean);
        return Check(sum);
    }

    // Six standard errors, since every one of thousands of calls is checked.
    private static double Check(double sum) => Answer.Near(sum / Draws, Mean, tolerance: 6 * Mean / Math.Sqrt(Draws));
}
