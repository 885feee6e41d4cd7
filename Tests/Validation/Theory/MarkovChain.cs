using MathNet.Numerics.LinearAlgebra;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>Lists a chain's states and solves its balance equations directly, sharing nothing with the formulas.</summary>
internal static class MarkovChain
{
    public static List<(T State, double P)> Solve<T>(T start, Func<T, IEnumerable<(T To, double Rate)>> moves)
    {
        var (states, index) = (new List<T> { start }, new Dictionary<T, int> { [start] = 0 });
        var links = new List<(int From, int To, double Rate)>();
        for (var from = 0; from < states.Count; from++)
        {
            foreach (var (to, rate) in moves(states[from]).Where(move => move.Rate > 0))
            {
                if (index.TryAdd(to, states.Count))
                    states.Add(to);
                links.Add((from, index[to], rate));
            }
        }

        var balance = Matrix<double>.Build.Dense(states.Count, states.Count);
        foreach (var (from, to, rate) in links)
        {
            balance[to, from] += rate;
            balance[from, from] -= rate;
        }

        balance.SetRow(0, Vector<double>.Build.Dense(states.Count, 1));
        return [.. states.Zip(balance.Solve(Vector<double>.Build.Dense(states.Count, state => state == 0 ? 1 : 0)))];
    }

    public static double Mean<T>(this List<(T State, double P)> law, Func<T, double> value) =>
        law.Sum(part => part.P * value(part.State));

    public static void AssertOccupancy<T>(
        this List<(T State, double P)> law, Func<T, int> count, Solution solution, string station = null)
    {
        Near.Equal(law.Mean(state => count(state)), solution[Metric.InSystem, station]);
        for (var n = 0; n < 8; n++)
        {
            Assert.Equal(law.Mean(state => count(state) == n ? 1 : 0), solution[Metric.Occupancy(n), station], 1e-11);
            Assert.Equal(law.Mean(state => count(state) >= n ? 1 : 0), solution[Metric.OccupancyTail(n), station], 1e-11);
        }
    }
}
