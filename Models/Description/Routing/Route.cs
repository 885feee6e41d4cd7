namespace Sojourn.Models;

/// <summary>Where a job goes next: by chance, or by a policy that looks at the stations.</summary>
public sealed class Route
{
    /// <summary>A sum of probabilities this close to 1 counts as 1.</summary>
    internal const double Tolerance = 1e-9;

    private Route(string[] stations, double[]? probabilities, RoutingPolicy? policy) =>
        (Stations, Probabilities, Policy) = (stations.AsReadOnly(), probabilities?.AsReadOnly(), policy);

    /// <summary>The stations that a job may go to.</summary>
    public IReadOnlyList<string> Stations { get; }

    /// <summary>The probability of each; null if a <see cref="Policy"/> chooses.</summary>
    public IReadOnlyList<double>? Probabilities { get; }

    /// <summary>What chooses among them; null if chance does.</summary>
    public RoutingPolicy? Policy { get; }

    /// <summary>The probability of leaving the network; exactly 0 when the rest sum to 1 within the tolerance.</summary>
    internal double ExitProbability =>
        Probabilities is not null && 1 - Probabilities.Sum() is > Tolerance and var rest ? rest : 0;

    /// <summary>The long-run share of jobs that go to one of the stations; null if their states decide.</summary>
    internal double? ShareOf(int branch) =>
        Probabilities?[branch]
            ?? (Policy!.Feature == Feature.RoundRobin || Stations.Count == 1 ? 1.0 / Stations.Count : null);

    /// <summary>Always to one station.</summary>
    public static Route To(string station) => new([station], [1], null);

    /// <summary>To each station with its probability. What is left over leaves the network.</summary>
    public static Route Split(params IEnumerable<(string Station, double Probability)> branches)
    {
        var all = branches.ToArray();
        var sum = all.Sum(branch => branch.Probability);
        var scale = Math.Abs(sum - 1) <= Tolerance ? sum : 1;
        return new([.. all.Select(branch => branch.Station)], [.. all.Select(branch => branch.Probability / scale)], null);
    }

    /// <summary>To the station that a policy chooses.</summary>
    public static Route By(RoutingPolicy policy, params IEnumerable<string> among) => new([.. among], null, policy);
}
