using Sojourn.Engine;

namespace Sojourn.Models.Tests;

/// <summary>Small random networks in which every time is a few whole units, so that most events tie.</summary>
/// <param name="seed">Fixes the network, but for its unit.</param>
/// <param name="unit">The length of one unit.</param>
/// <param name="byChance">Whether routes, balking, orders and some times may be random.</param>
internal sealed class LatticeModels(int seed, double unit, bool byChance = false)
{
    private readonly RandomStream _random = new Simulation(seed).Stream("lattice");

    // Such a network runs without an order for ties, unless a key is added.
    private bool IsContinuous => byChance && seed % 3 == 0;

    /// <summary>Draws until the features have a meaning together.</summary>
    public Model Draw()
    {
        while (true)
        {
            string[] names = [.. Enumerable.Range(0, 1 + _random.Index(3)).Select(index => $"s{index}")];
            var replays = !IsContinuous && _random.Chance(0.25);
            try
            {
                var model = new Model(
                    [.. names.Select(Station)],
                    [.. Enumerable.Range(0, 1 + _random.Index(3)).Select(index => Class($"c{index}", names, replays))]);

                // A closed job could go round for ever in no time.
                if (!(model.Features.All.HasAny(Feature.Closed) && model.Features.All.HasAny(Feature.DegenerateService)))
                    return model;
            }
            catch (ModelException)
            {
            }
        }
    }

    private Station Station(string name)
    {
        var (servers, limited) = (1 + _random.Index(3), _random.Chance(0.7));
        Discipline[] orders = [.. Discipline.BuiltIn.Where(order => byChance || order != Discipline.RandomOrder)];
        return new Station(name, Time(least: !byChance && _random.Chance(0.1) ? 0 : 1))
        {
            Servers = _random.Chance(0.1) ? Models.Station.Unlimited : servers,
            Capacity = limited ? servers + _random.Index(3) : Models.Station.Unlimited,
            Discipline = orders[_random.Index(orders.Length)],
            Speed = _random.Chance(0.15) ? [1, 3, 2] : [1],
            Join = _random.Chance(0.1) ? [1, 1, byChance ? 0.5 : 0, 1] : [1],
            Patience = _random.Chance(0.3) ? Time(least: 0) : null,
            Retry = limited && _random.Chance(0.25) ? Time() : null,
            WhenFull = limited && _random.Chance(0.6) ? WhenFull.Block : WhenFull.Drop,
            Bulk = _random.Chance(0.25) ? new BulkService(2 + _random.Index(2), (BulkMode)_random.Index(3)) : null,
            Shifts = _random.Chance(0.3)
                ? new Schedule(12 * unit, [(0, servers), (3 * unit, _random.Index(2)), (7 * unit, servers - 1)])
                : null,
            Initial = _random.Chance(0.1) ? servers : 0,
        };
    }

    private JobClass Class(string name, string[] stations, bool replays)
    {
        var jobs = new JobClass(name) { Priority = _random.Index(2) };
        jobs = (replays ? -1 : _random.Index(5)) switch
        {
            -1 => jobs with { Replay = Log() },
            0 => jobs with { Population = 1 + _random.Index(4) },
            1 => jobs with { Interarrival = Time(), Sources = 3 },
            2 => jobs with { Interarrival = Time(least: 4), Batch = BatchSize.Constant(3) },
            3 when byChance => jobs with { ArrivalSchedule = new Schedule(6 * unit, [(0, 0.8 / unit), (2 * unit, 0)]) },
            _ => jobs with { Interarrival = Time(least: 2) },
        };

        // Open jobs leave from one station of each class's own, so that classes cross.
        var exit = jobs.IsClosed ? null : stations[_random.Index(stations.Length)];
        var routes = stations.Where(station => station != exit).ToDictionary(station => station, _ => Route());
        return jobs with { Enters = Route(), Routes = routes };

        Route Route()
        {
            string[] among = [.. Enumerable.Range(0, 2).Select(_ => stations[_random.Index(stations.Length)]).Distinct()];
            return (among.Length == 1 ? -1 : _random.Index(byChance ? 3 : 1)) switch
            {
                -1 => Models.Route.To(among[0]),
                0 => Models.Route.By(RoutingPolicy.RoundRobin, among),
                1 => Models.Route.By(RoutingPolicy.ShortestQueue, among),
                _ => Models.Route.Split(among.Select(to => (to, 0.5))),
            };
        }
    }

    private ArrivalLog Log() => new(
        [.. Enumerable.Range(0, 15).Select(_ => _random.Index(30) * unit).Order()],
        [.. Enumerable.Range(0, 15).Select(_ => _random.Index(6) * unit)]);

    private Distribution Time(int least = 1)
    {
        var units = least + _random.Index(4);
        if (IsContinuous)
            return Distribution.Exponential((1 + units) * unit / 2);
        return (byChance && units > 0 ? _random.Index(5) : -1) switch
        {
            0 => Distribution.Exponential(units * unit),
            1 => Distribution.Empirical([0, units * unit, (units + 1) * unit]),
            _ => Distribution.Constant(units * unit),
        };
    }
}
