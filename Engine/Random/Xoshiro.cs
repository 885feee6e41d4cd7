using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sojourn.Engine;

/// <summary>
/// Four xoshiro256++ generators (Blackman and Vigna) side by side. The width is fixed, so machines with other
/// vector instructions, or none, give the same numbers.
/// </summary>
internal struct Xoshiro
{
    public const int Lanes = 4;

    private Vector256<ulong> _s0, _s1, _s2, _s3;

    /// <param name="state">Word w of lane l stands at <c>w * Lanes + l</c>.</param>
    public Xoshiro(ReadOnlySpan<ulong> state)
    {
        _s0 = Vector256.Create(state);
        _s1 = Vector256.Create(state[Lanes..]);
        _s2 = Vector256.Create(state[(2 * Lanes)..]);
        _s3 = Vector256.Create(state[(3 * Lanes)..]);
    }

    /// <summary>Seeds every state word from its own SplitMix64 hash of the seed, the replication and the name.</summary>
    public static Xoshiro For(long seed, long replication, string name)
    {
        const ulong Gamma = 0x9E3779B97F4A7C15;
        var key = (ulong)name.Length;
        foreach (var letter in name)
            key = Mix(key + Gamma) ^ letter;
        Span<ulong> state = stackalloc ulong[4 * Lanes];
        for (var i = 0; i < state.Length; i++)
            state[i] = Mix(Mix(Mix(Mix(key) + (ulong)(i + 1) * Gamma) + (ulong)seed) + (ulong)replication);
        return new Xoshiro(state);
    }

    /// <summary>Fills a block whose length is a multiple of <see cref="Lanes"/>, one lane after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(Span<ulong> block)
    {
        var (s0, s1, s2, s3) = (_s0, _s1, _s2, _s3);
        foreach (ref var output in MemoryMarshal.Cast<ulong, Vector256<ulong>>(block))
        {
            output = RotateLeft(s0 + s3, 23) + s0;
            var shifted = s1 << 17;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = RotateLeft(s3, 45);
        }

        (_s0, _s1, _s2, _s3) = (s0, s1, s2, s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> RotateLeft(Vector256<ulong> x, [ConstantExpected] byte bits) =>
        Avx512F.VL.IsSupported ? Avx512F.VL.RotateLeft(x, bits) : (x << bits) | (x >>> (64 - bits));

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
