using MathNet.Numerics.LinearAlgebra;

namespace Sojourn.Models;

/// <summary>
/// How many visits a run of this length makes on average to the stations that it has hardly seen, as behind a rare branch.
/// They follow from the flows that it has seen and the routing probabilities, and enter no estimate.
/// </summary>
internal static class ExpectedVisits
{
    public const int Few = 100;

    private const int MostUnknowns = 300;

    // A loop with no way out then has very many visits, and no singular system.
    private const double Staying = 1 - 1e-12;

    /// <summary>By station, for those with few visits by the class.</summary>
    public static Dictionary<int, double> OfRareStations(NetworkTotals totals, int jobClass, double entries)
    {
        var graph = totals.Model.Graph;
        var visits = graph.StationsOf(jobClass).Where(station => Arrivals(station) < Few).ToDictionary(at => at, _ => 0.0);
        if (visits.Count == 0)
            return visits;
        foreach (var move in graph.MovesOf(jobClass).Where(move => move.From is not { } from || !visits.ContainsKey(from)))
        {
            foreach (var branch in move.Branches.Where(branch => visits.ContainsKey(branch.To)))
                visits[branch.To] += (branch.Share ?? 0) * (move.From is { } from ? Served(from) : entries);
        }

        if (visits.Count > MostUnknowns || visits.Values.All(inflow => inflow == 0))
            return visits;
        int[] rare = [.. visits.Keys];
        var balance = Matrix<double>.Build.DenseIdentity(rare.Length);
        foreach (var (column, from) in rare.Index())
        {
            var passing = Arrivals(from) >= 10 ? Math.Min(Staying, Served(from) / Arrivals(from)) : Staying;
            foreach (var branch in graph.After(from, jobClass).Branches.Where(branch => visits.ContainsKey(branch.To)))
                balance[Array.IndexOf(rare, branch.To), column] -= passing * (branch.Share ?? 0);
        }

        return rare.Zip(balance.Solve(Vector<double>.Build.DenseOfEnumerable(visits.Values))).ToDictionary();

        double Arrivals(int station) => totals.Of(station, jobClass).Arrivals.Sum();

        double Served(int station) => totals.Of(station, jobClass).Each(own => own.Served).Sum();
    }
}
