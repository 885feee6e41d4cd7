using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sojourn.Engine;

/// <summary>
/// Unit exponentials, four at a time. A draw's low 10 bits pick its layer, and its top 52 bits its position.
/// </summary>
internal static class ExponentialZiggurat
{
    private const int LayerCount = 1024;

    // Found by bisection: the start of the tail at which the top layer has the same area as the others.
    private const double Tail = 9.256164544265543;

    private static readonly Ziggurat Layers =
        new(LayerCount, Tail, (Tail + 1) * Math.Exp(-Tail), x => Math.Exp(-x), y => -Math.Log(y));
    private static readonly double[] Widths = Layers.Widths;

    /// <summary>Turns random bits into draws, in place. Their number is a multiple of four, up to 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Convert(Span<double> block, RandomStream stream)
    {
        ref var widths = ref MemoryMarshal.GetArrayDataReference(Widths);
        var (one, outside) = (Vector256.Create(1.0), 0UL);
        for (nint i = block.Length - 4; i >= 0; i -= 4)
        {
            ref var four = ref Unsafe.Add(ref MemoryMarshal.GetReference(block), i);
            var (own, above) = Transpose(
                Vector256.Create(TwoWidths(ref widths, ref four, 0), TwoWidths(ref widths, ref four, 2)),
                Vector256.Create(TwoWidths(ref widths, ref four, 1), TwoWidths(ref widths, ref four, 3)));
            var bits = Vector256.LoadUnsafe(ref four);
            var x = own * (((bits.AsUInt64() >>> 12).AsDouble() | one) - one);

            // A draw that is not plainly under the density keeps its bits, to be settled below.
            var isOutside = Vector256.GreaterThanOrEqual(x, above);
            Vector256.ConditionalSelect(isOutside, bits, x).StoreUnsafe(ref four);
            outside = outside << 4 | isOutside.ExtractMostSignificantBits();
        }

        for (; outside != 0; outside &= outside - 1)
        {
            ref var draw = ref block[BitOperations.TrailingZeroCount(outside)];
            draw = DrawSlowPath(Unsafe.As<double, ulong>(ref draw), stream);
        }
    }

    /// <summary>The width of a draw's layer, and that of the layer above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> TwoWidths(ref double widths, ref double four, int index) =>
        Vector128.LoadUnsafe(ref widths, (nuint)Unsafe.As<double, ulong>(ref Unsafe.Add(ref four, index)) % LayerCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double>, Vector256<double>) Transpose(
        Vector256<double> a, Vector256<double> b) => Avx.IsSupported
        ? (Avx.UnpackLow(a, b), Avx.UnpackHigh(a, b))
        : (Vector256.Create(a[0], b[0], a[2], b[2]), Vector256.Create(a[1], b[1], a[3], b[3]));

    /// <summary>
    /// The slow path, for the 1 draw in 150 in a wedge or the tail. The tail is memoryless, so it draws again.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double DrawSlowPath(ulong bits, RandomStream stream)
    {
        for (var start = 0.0; ; bits = stream.NextBits())
        {
            var layer = (int)(bits % LayerCount);
            var x = Widths[layer] * ((long)(bits >> 12) * (1.0 / (1L << 52)));
            if (x < Widths[layer + 1] || (layer > 0 && Layers.DrawHeight(layer, stream) < Math.Exp(-x)))
                return start + x;
            start += layer == 0 ? Tail : 0;
        }
    }
}
