using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Engine;

/// <summary>An independent sequence of random numbers, from <see cref="Simulation.Stream"/>. Not thread-safe.</summary>
public sealed class RandomStream
{
    private const int BlockSize = 64;

    // The commonest draws are made a block at a time, which keeps their rare slow cases out of the caller's way.
    private int _exponentialsLeft;
    private int _bitsLeft;
    private Block<double> _exponentials;
    private Block<ulong> _bits;
    private Xoshiro _generator;

    internal RandomStream(long seed, long replication, string name) => _generator = Xoshiro.For(seed, replication, name);

    /// <summary>A uniform draw from [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>A uniform draw from [min, max).</summary>
    public double Uniform(double min, double max)
    {
        if (Require.Finite(max) < Require.Finite(min))
            Require.Fail(nameof(max), max, "a number no less than min");
        return min + (max - min) * Uniform();
    }

    /// <summary>A whole number from 0 to <paramref name="count"/> − 1, each as likely as another.</summary>
    public int Index(int count) => (int)Math.BigMul(NextBits(), (ulong)Require.AtLeast(count, 1), out _);

    /// <summary>True with the given probability.</summary>
    public bool Chance(double probability) => Uniform() < Require.Probability(probability);

    /// <summary>An exponential draw with the given mean (not rate).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential(double mean) => Require.NonNegative(mean) * UnitExponential();

    /// <summary>A normal draw, which may be negative. For durations see <see cref="Distribution.Normal"/>.</summary>
    public double Normal(double mean, double sd) =>
        Require.Finite(mean) + Require.NonNegative(sd) * NormalZiggurat.Draw(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong NextBits()
    {
        var left = _bitsLeft - 1;
        if (left < 0)
            return RefillBits();
        _bitsLeft = left;
        return Unsafe.Add(ref _bits[0], (uint)left);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double UnitExponential()
    {
        var left = _exponentialsLeft - 1;
        if (left < 0)
            return RefillExponentials();
        _exponentialsLeft = left;
        return Unsafe.Add(ref _exponentials[0], (uint)left);
    }

    /// <summary>Turns probabilities into the form that <see cref="Pick"/> takes.</summary>
    internal static double[] RunningSums(double[] probabilities)
    {
        var sum = 0.0;
        return Array.ConvertAll(probabilities, probability => sum += probability);
    }

    /// <summary>The index of the first entry above a uniform draw; the length if there is none.</summary>
    internal int Pick(ReadOnlySpan<double> cumulative)
    {
        var draw = Uniform();
        var first = 0;
        for (var count = cumulative.Length; count > 0; count /= 2)
        {
            // No branch on the draw: it could never be predicted.
            var passed = cumulative[first + count / 2] <= draw ? 1 : 0;
            first += -passed & (count - count / 2);
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong RefillBits()
    {
        _generator.Fill(_bits);
        _bitsLeft = BlockSize - 1;
        return _bits[BlockSize - 1];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double RefillExponentials()
    {
        _generator.Fill(MemoryMarshal.Cast<double, ulong>((Span<double>)_exponentials));
        ExponentialZiggurat.Convert(_exponentials, this);
        _exponentialsLeft = BlockSize - 1;
        return _exponentials[BlockSize - 1];
    }

    [InlineArray(BlockSize)]
    private struct Block<T>
    {
        private T _first;
    }
}
