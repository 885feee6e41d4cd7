using MathNet.Numerics.LinearAlgebra;

namespace Sojourn.Models;

/// <summary>
/// The stations that a class reaches only by links that a run takes a few times or never, and how much of them such a run
/// sees on average. That follows from the flows that it has seen and the routing probabilities, and enters no estimate.
/// </summary>
/// <param name="Entries">The times that a job takes one of those links.</param>
/// <param name="Visits">By station. A loop can make them far more than the entries.</param>
internal sealed record RareRoutes(double Entries, Dictionary<int, double> Visits)
{
    public const int Few = 100;

    private const int MostUnknowns = 300;

    // A loop with no way out then has very many visits, and no singular system.
    private const double Staying = 1 - 1e-12;

    /// <param name="totals">What the run has seen.</param>
    /// <param name="jobClass">The class.</param>
    /// <param name="arrivals">Its arrivals from outside.</param>
    public static RareRoutes Of(NetworkTotals totals, int jobClass, double arrivals)
    {
        var (graph, isClosed) = (totals.Model.Graph, totals.Model.Classes[jobClass].IsClosed);
        var stations = totals.StationsOf(null, jobClass);
        var roots = isClosed ? [stations.MaxBy(Arrivals)] : OftenTaken(graph.Entry(jobClass));
        var usual = VisitGraph.Reachable(roots, station => OftenTaken(graph.After(station, jobClass)));
        var inflows = stations.Except(usual.Keys).ToDictionary(station => station, _ => 0.0);
        foreach (var move in graph.MovesOf(jobClass).Where(move => move.From is not { } from || usual.ContainsKey(from)))
        {
            foreach (var branch in move.Branches.Where(branch => inflows.ContainsKey(branch.To)))
                inflows[branch.To] += (branch.Share ?? 0) * Flow(move);
        }

        var entries = inflows.Values.Sum();
        if (inflows.Count > MostUnknowns || entries == 0)
            return new(entries, inflows);
        int[] rare = [.. inflows.Keys];
        var balance = Matrix<double>.Build.DenseIdentity(rare.Length);
        foreach (var (column, from) in rare.Index())
        {
            var dropped = totals.Of(from, jobClass).Each(own => own.Lost + own.Abandoned).Sum();
            var passing = Staying * Math.Max(0, 1 - dropped / Math.Max(1, Arrivals(from)));
            foreach (var branch in graph.After(from, jobClass).Branches.Where(branch => inflows.ContainsKey(branch.To)))
                balance[Array.IndexOf(rare, branch.To), column] -= passing * (branch.Share ?? 0);
        }

        return new(entries, rare.Zip(balance.Solve(Vector<double>.Build.DenseOfEnumerable(inflows.Values))).ToDictionary());

        double Arrivals(int station) => totals.Of(station, jobClass).Arrivals.Sum();

        double Flow(Move move) => move.From is { } from ? totals.Of(from, jobClass).Each(own => own.Served).Sum() : arrivals;

        IEnumerable<int> OftenTaken(Move move) =>
            move.Branches.Where(branch => (branch.Share ?? 1) * Flow(move) >= Few).Select(branch => branch.To);
    }
}
