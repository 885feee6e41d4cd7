namespace Sojourn.Engine;

/// <summary>
/// Marsaglia and Tsang's ziggurat: layers of equal area that cover a falling density. A point of a layer that is
/// within the width of the layer above lies under the density, and most do. Layer 0 stands for the tail as well.
/// </summary>
internal sealed class Ziggurat
{
    // Where each layer begins, and last where the top one ends.
    private readonly double[] _heights;

    public Ziggurat(int layers, double tail, double area, Func<double, double> density, Func<double, double> inverse)
    {
        (Widths, _heights) = (new double[layers + 1], new double[layers + 1]);
        (Widths[0], Widths[1]) = (area / density(tail), tail);
        for (var layer = 1; layer <= layers; layer++)
        {
            _heights[layer] = density(Widths[layer]);
            if (layer < layers - 1)
                Widths[layer + 1] = inverse(_heights[layer] + area / Widths[layer]);
        }
    }

    /// <summary>The width of each layer from the bottom up, and then 0.</summary>
    public double[] Widths { get; }

    public double DrawHeight(int layer, RandomStream stream) =>
        _heights[layer] + (_heights[layer + 1] - _heights[layer]) * stream.Uniform();
}
