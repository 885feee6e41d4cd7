namespace Sojourn.Models;

/// <summary>Which stations feel what happens at another.</summary>
internal sealed class Influence
{
    private readonly List<int>[] _felt;

    public Influence(Model model)
    {
        _felt = [.. model.Stations.Select((station, index) =>
            model.Graph.Next(index).Concat(station.Blocks ? model.Graph.Previous(index) : []).ToList())];
        foreach (var move in model.Graph.Moves)
        {
            // A policy sends elsewhere what one station cannot take, and a population that is held up is missed everywhere.
            if (move.Policy is not null && move.Branches.Any(branch => branch.Share is null))
                LinkInARing([.. move.Targets]);
            if (move.From is null && model.Classes[move.Class].IsBounded)
                LinkInARing([.. model.Graph.StationsOf(move.Class)]);
        }
    }

    /// <summary>Maps each station that feels any of these, themselves included, to one that it feels.</summary>
    public Dictionary<int, int> Of(IEnumerable<int> stations) => VisitGraph.Reachable(stations, station => _felt[station]);

    private void LinkInARing(int[] stations)
    {
        foreach (var (place, station) in stations.Index())
            _felt[station].Add(stations[(place + 1) % stations.Length]);
    }
}
