using Sojourn.Engine;

namespace Sojourn.Models.Tests;

/// <summary>Random networks that are full of ties, against the rules and against changes that must not matter.</summary>
public class LatticeTests
{
    private const int Until = 36;
    private const int Count = 160;

    [Fact]
    public void Every_visit_is_that_of_the_naive_network_in_any_unit_of_time()
    {
        var visits = 0;
        for (var seed = 0; seed < Count; seed++)
        {
            if (Run(new LatticeModels(seed, 1).Draw(), 1) is not var (_, deadlock))
                continue;
            var naive = new NaiveNetwork(new LatticeModels(seed, 1).Draw());
            var expected = naive.Run(Until);
            Assert.True(deadlock is null || naive.HasBlockedJobs, $"Model {seed} has no deadlock.");
            expected.RemoveAll(trip => trip.Left > deadlock + 1e-9);
            foreach (var unit in (double[])[1, 0.1, 1.0 / 3, 7e5 * Math.PI])
                AssertAlike(expected, Run(new LatticeModels(seed, unit).Draw(), unit)?.Trips, seed);
            visits += expected.Count;
        }

        Assert.InRange(visits, 30 * Count, int.MaxValue);
    }

    [Fact]
    public void Neither_the_unit_nor_a_key_without_effect_changes_a_path_with_chance_in_it()
    {
        for (var seed = 0; seed < 2 * Count; seed++)
        {
            var model = new LatticeModels(seed, 1, byChance: true).Draw();
            if (Run(model, 1) is not (var expected, null))
                continue;
            AssertAlike(expected, Run(new LatticeModels(seed, 0.7, byChance: true).Draw(), 0.7)?.Trips, seed);
            foreach (var changed in WithIdleKeys(model))
                AssertAlike(expected, Run(changed, 1)?.Trips, seed);
        }
    }

    private static IEnumerable<Model> WithIdleKeys(Model model)
    {
        Func<Station, Station>[] changes =
        [
            station => station with { Patience = station.Patience ?? Distribution.Exponential(1e10) },
            station => station with { Patience = station.Patience ?? Distribution.Constant(1e10) },
            station => station.Capacity < 100 ? station : station with { Capacity = 1000, WhenFull = WhenFull.Block },
            station => station.Capacity < 100 ? station : station with { Capacity = 1000, Retry = Distribution.Constant(1) },
            station => station with { Bulk = station.Bulk ?? new(1, BulkMode.Partial) },
            station => station with
            {
                Shifts = station.Shifts is { } shifts
                    ? new(12, shifts.Steps.Append((5, shifts.ValueAt(5))))
                    : new(12, [(0, station.Servers), (2, station.Servers)]),
            },
        ];
        return model.Stations.SelectMany(station => changes.Select(change => Try(change(station)))).OfType<Model>();

        Model Try(Station station)
        {
            try
            {
                return model.With(station);
            }
            catch (ModelException)
            {
                return null;
            }
        }
    }

    // Null if the closed jobs find no places to start in.
    private static (List<Trip> Trips, double? Deadlock)? Run(Model model, double unit)
    {
        var trips = new List<Trip>();
        var plan = new RunPlan(model, new RunOptions { Trace = visit => trips.Add(Trip.Of(visit, unit)) });
        Network network = null;
        try
        {
            network = new Network(plan, 0, plan.NewTotals());
            network.RunUntil(Until * unit);
            return (trips, null);
        }
        catch (ModelException stuck) when (stuck.Message.Contains("Deadlock") || stuck.Message.Contains("no free place"))
        {
            return network is null ? null : (trips, network.Simulation.Now / unit);
        }
    }

    private static void AssertAlike(List<Trip> expected, List<Trip> actual, int seed)
    {
        foreach (var (one, other) in expected.OrderBy(trip => trip.Job).Zip(actual.OrderBy(trip => trip.Job)))
        {
            if (!one.IsLike(other))
                Assert.Fail($"Model {seed} has {other} in place of {one}.");
        }

        Assert.Equal((seed, expected.Count), (seed, actual.Count));
    }
}
