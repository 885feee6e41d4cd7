namespace Sojourn.Models;

/// <summary>
/// Spots an overload that no formula foresees, as through blocking, long before it fills the memory. When a run
/// doubles, an overloaded queue about doubles in every replication, while a stable one falls in some.
/// </summary>
internal sealed class Runaway(Blueprint blueprint, IReadOnlyList<Network> networks)
{
    private const int LeastReplications = 10;

    private int[][]? _before;

    /// <summary>Call it each time that the run has doubled in length.</summary>
    public void ThrowIfGrowing()
    {
        int[][] present = [.. Enumerable.Range(0, blueprint.Model.Stations.Count).Select(PresentAt)];
        foreach (var (index, station) in blueprint.Model.Stations.Index())
        {
            if (_before is not null && IsLongEverywhere(station, present[index])
                && present[index].Zip(_before[index]).All(pair => pair.First > 1.5 * pair.Second))
                throw networks[0].Unbounded(index);
        }

        _before = present;
    }

    private int[] PresentAt(int station) => [.. networks.Select(network => network.Centres[station].Meter.Present)];

    private bool IsLongEverywhere(Station station, int[] present) =>
        present.Length >= LeastReplications && present.Min() > Math.Max(LongQueue(station), present.Average() / 2);

    // Past every length at which the station's behaviour may yet change. Patience always bounds a queue in the end.
    private double LongQueue(Station station) =>
        station.Patience is not null || (station.Capacity != Station.Unlimited && station.Retry is null)
            ? double.PositiveInfinity
            : 1000 + 10 * (blueprint.StandingJobs + station.Speed.Count + station.Join.Count + (station.Bulk?.Size ?? 0)
                + blueprint.ArrivalRate * (station.Retry?.Mean ?? 0));
}
