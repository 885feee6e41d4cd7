namespace Sojourn.Validation;

/// <summary>
/// Every vector of class populations up to the full one, numbered so that one job fewer has a lower number.
/// </summary>
internal sealed class PopulationLattice
{
    private readonly int[] _populations;

    public PopulationLattice(int[] populations, double mostPoints)
    {
        PastLimitException.ThrowIfOver(
            populations.Aggregate(1.0, (size, jobs) => size * (jobs + 1)), mostPoints, "population vectors");
        (_populations, Strides) = (populations, new int[populations.Length]);
        for (var r = 0; r < populations.Length; r++)
            (Strides[r], Size) = (Size, Size * (populations[r] + 1));
    }

    /// <summary>By class: how much lower the number is with one job fewer.</summary>
    public int[] Strides { get; }

    public int Size { get; } = 1;

    public int Count(int point, int jobClass) => point / Strides[jobClass] % (_populations[jobClass] + 1);

    public int Total(int point)
    {
        var total = 0;
        for (var r = 0; r < Strides.Length; r++)
            total += Count(point, r);
        return total;
    }
}
