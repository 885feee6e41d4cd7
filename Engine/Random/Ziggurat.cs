using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// Exponential and normal variates by Marsaglia and Tsang's ziggurat: 256 layers of equal area cover the density,
/// and most draws fall where a layer lies wholly under it. The layer and the position use separate bits.
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 256;
    private const double ExponentialTail = 7.69711747013104972;
    private const double NormalTail = 3.6541528853610088;
    private const double NormalLayerArea = 0.004928673233974658;

    private static readonly Layer[] ExponentialLayers =
        Build(ExponentialTail, (ExponentialTail + 1) * Math.Exp(-ExponentialTail), x => Math.Exp(-x), y => -Math.Log(y));

    private static readonly Layer[] NormalLayers =
        Build(NormalTail, NormalLayerArea, x => Math.Exp(-x * x / 2), y => Math.Sqrt(-2 * Math.Log(y)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(RandomStream stream)
    {
        var bits = stream.NextBits();
        ref readonly var layer = ref ExponentialLayers[(byte)bits];
        var x = (long)(bits >> 11) * layer.Step;
        return x < layer.Inner ? x : ExponentialEdge(stream, (byte)bits, x);
    }

    public static double Normal(RandomStream stream)
    {
        while (true)
        {
            var bits = stream.NextBits();
            ref readonly var layer = ref NormalLayers[(byte)bits];
            var x = ((long)bits >> 10) * layer.Step;
            if (Math.Abs(x) < layer.Inner)
                return x;
            if ((byte)bits == 0)
                return Math.CopySign(BeyondNormalTail(stream), x);
            if (layer.Height(stream) < Math.Exp(-x * x / 2))
                return x;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExponentialEdge(RandomStream stream, int layer, double x)
    {
        if (layer == 0)
            return ExponentialTail + Exponential(stream);
        return ExponentialLayers[layer].Height(stream) < Math.Exp(-x) ? x : Exponential(stream);
    }

    private static double BeyondNormalTail(RandomStream stream)
    {
        while (true)
        {
            var excess = Exponential(stream) / NormalTail;
            if (2 * Exponential(stream) > excess * excess)
                return NormalTail + excess;
        }
    }

    private static Layer[] Build(double tail, double area, Func<double, double> density, Func<double, double> inverse)
    {
        var layers = new Layer[Layers];
        var (outer, inner, bottom) = (area / density(tail), tail, 0.0);
        for (var i = 0; i < Layers; i++)
        {
            var top = density(inner);
            layers[i] = new Layer(Math.ScaleB(outer, -53), inner, bottom, top);
            (outer, inner, bottom) = (inner, i < Layers - 2 ? inverse(top + area / inner) : 0, top);
        }

        return layers;
    }

    /// <summary>A layer 2^53 steps wide, which lies under the density as far as <paramref name="Inner"/>.</summary>
    private readonly record struct Layer(double Step, double Inner, double Bottom, double Top)
    {
        public double Height(RandomStream stream) => Bottom + (Top - Bottom) * stream.Uniform();
    }
}
