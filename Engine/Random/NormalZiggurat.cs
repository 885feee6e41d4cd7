namespace Sojourn.Engine;

/// <summary>Standard normal draws. A draw's low byte picks its layer, and its top 54 bits its sign and position.</summary>
internal static class NormalZiggurat
{
    private const double Tail = 3.6541528853610088;
    private const double LayerArea = 0.004928673233974658;

    private static readonly Ziggurat Layers =
        new(layers: 256, Tail, LayerArea, x => Math.Exp(-x * x / 2), y => Math.Sqrt(-2 * Math.Log(y)));
    private static readonly double[] Widths = Layers.Widths;

    public static double Draw(RandomStream stream)
    {
        while (true)
        {
            var bits = stream.NextBits();
            var layer = (byte)bits;
            var x = ((long)bits >> 10) * (1.0 / (1L << 53)) * Widths[layer];
            if (Math.Abs(x) < Widths[layer + 1])
                return x;
            if (layer == 0)
                return Math.CopySign(BeyondTail(stream), x);
            if (Layers.DrawHeight(layer, stream) < Math.Exp(-x * x / 2))
                return x;
        }
    }

    private static double BeyondTail(RandomStream stream)
    {
        while (true)
        {
            var excess = stream.UnitExponential() / Tail;
            if (2 * stream.UnitExponential() > excess * excess)
                return Tail + excess;
        }
    }
}
