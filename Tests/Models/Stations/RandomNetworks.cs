using Sojourn.Engine;

namespace Sojourn.Models.Tests;

/// <summary>Small networks with random features. Whole-number times are common, so that events often tie.</summary>
internal sealed class RandomNetworks(int seed)
{
    private readonly RandomStream _random = new Simulation(seed).Stream("network");

    /// <summary>Draws until the features have a meaning together.</summary>
    public Model Next()
    {
        while (true)
        {
            string[] names = [.. Enumerable.Range(0, 1 + _random.Index(4)).Select(index => $"s{index}")];
            try
            {
                return new Model(
                    [.. names.Select(Station)],
                    [.. Enumerable.Range(0, 1 + _random.Index(3)).Select(index => Class(index, names))]);
            }
            catch (ModelException)
            {
            }
        }
    }

    private Station Station(string name)
    {
        var (servers, limited) = (1 + _random.Index(3), _random.Chance(0.5));
        return new Station(name, AnyDistribution(servers * 0.7))
        {
            Servers = _random.Chance(0.1) ? Models.Station.Unlimited : servers,
            Capacity = limited ? servers + _random.Index(4) : Models.Station.Unlimited,
            Discipline = Discipline.BuiltIn[_random.Index(Discipline.BuiltIn.Count)],
            Speed = _random.Chance(0.2) ? [1, 2, 0.5, 1] : [1],
            Join = _random.Chance(0.15) ? [1, 0.8, 0.5] : [1],
            Patience = _random.Chance(0.25) ? AnyDistribution(2) : null,
            Retry = limited && _random.Chance(0.25) ? AnyDistribution(1) : null,
            WhenFull = limited && _random.Chance(0.4) ? WhenFull.Block : WhenFull.Drop,
            Bulk = _random.Chance(0.25) ? new BulkService(2 + _random.Index(2), (BulkMode)_random.Index(3)) : null,
            Shifts = _random.Chance(0.2) ? new Schedule(10, [(0, servers), (4, _random.Index(2)), (6, servers)]) : null,
            Initial = _random.Chance(0.15) ? servers : 0,
        };
    }

    private JobClass Class(int index, string[] stations)
    {
        var jobs = new JobClass($"c{index}") { Priority = _random.Index(2) };
        jobs = _random.Index(6) switch
        {
            0 => jobs with { Population = 1 + _random.Index(4) },
            1 => jobs with { ArrivalRate = 0.2, Sources = 4 },
            2 => jobs with { Interarrival = AnyDistribution(5), Batch = BatchSize.Geometric(2) },
            3 => jobs with { ArrivalSchedule = new Schedule(20, [(0, 0.8), (10, 0)]) },
            _ => jobs with { Interarrival = AnyDistribution(2) },
        };
        return jobs with
        {
            Enters = Route(1),
            Routes = stations.Where(_ => jobs.IsClosed || _random.Chance(0.6))
                .ToDictionary(name => name, _ => Route(jobs.IsClosed ? 1 : 0.6)),
        };

        Route Route(double staying)
        {
            string[] among = [.. Enumerable.Range(0, 2).Select(_ => stations[_random.Index(stations.Length)]).Distinct()];
            return among.Length > 1 && _random.Chance(0.2)
                ? Models.Route.By(RoutingPolicy.BuiltIn[_random.Index(2)], among)
                : Models.Route.Split(among.Select(name => (name, staying / among.Length)));
        }
    }

    private Distribution AnyDistribution(double mean) =>
        _random.Chance(0.5) ? Distribution.Constant(Math.Ceiling(mean)) : Distribution.Exponential(mean);
}
