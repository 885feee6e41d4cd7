using BenchmarkDotNet.Attributes;
using MathNet.Numerics.Random;
using Sojourn.Engine;

namespace Sojourn.Benchmarks;

/// <summary>
/// Exponential draws one at a time, as a simulation asks for them. They go to an array, since a running sum would
/// have to be saved round every call, and that takes longer than one of our draws.
/// </summary>
public class ExponentialVariates
{
    private const int Rounds = 1000;
    private const int Draws = 1000;
    private const double Mean = 2;

    private readonly MathNet.Numerics.Distributions.Exponential _peer =
        new(1 / Mean, new Xoshiro256StarStar(1, threadSafe: false));
    private readonly RandomStream _stream = new Simulation(seed: 1).Stream("draws");
    private readonly double[] _draws = new double[Draws];

    [Benchmark(Baseline = true, OperationsPerInvoke = Rounds * Draws)]
    public double WithMathNet()
    {
        var peer = _peer;
        for (var round = 0; round < Rounds; round++)
        {
            foreach (ref var draw in _draws.AsSpan())
                draw = peer.Sample();
        }

        return Check();
    }

    [Benchmark(OperationsPerInvoke = Rounds * Draws)]
    public double WithSojourn()
    {
        var stream = _stream;
        for (var round = 0; round < Rounds; round++)
        {
            foreach (ref var draw in _draws.AsSpan())
                draw = stream.Exponential(Mean);
        }

        return Check();
    }

    // Six standard errors, since every one of thousands of calls is checked.
    private double Check() => Answer.Near(_draws.Average(), Mean, tolerance: 6 * Mean / Math.Sqrt(Draws));
}
