namespace Sojourn.Models;

/// <summary>
/// A few extra replications that start one station crowded, or empty where the model starts it crowded, and run until they
/// meet the others. They enter no estimate. They only show whether there is a second mode in which the system lingers.
/// </summary>
internal static class ModeProbe
{
    private const int Replications = 16;
    private const long FirstIndex = 1L << 40;
    private const int MostCrowd = 20_000;
    private const long MostEvents = 1_000_000;

    /// <summary>Whether a crowd can make a station serve less, or take in more, and so keep itself up.</summary>
    public static bool AllowsSecondMode(Station station) => station.Retry is not null || WorsensWhenCrowded(station);

    private static bool WorsensWhenCrowded(Station station) =>
        station.Speed.Zip(station.Speed.Skip(1)).Any(pair => pair.Second < pair.First)
        || station.Join.Zip(station.Join.Skip(1)).Any(pair => pair.Second > pair.First);

    /// <summary>The modes away from <paramref name="usual"/>, the mean number present in the run.</summary>
    public static IEnumerable<Mode> Find(RunPlan plan, int index, double usual)
    {
        var (model, station) = (plan.Model, plan.Model.Stations[index]);

        // Well past the last number present at which the station changes its ways.
        var places = station.Retry is not null ? station.Capacity : station.IsDelay ? 0 : station.MostServers;
        var crowd = 50 + 4 * Math.Max(Math.Max(station.Speed.Count, station.Join.Count), places);
        var startsCrowded = station.Initial > 0 || model.Graph.ClassesAt(index).Any(jobClass =>
            model.Classes[jobClass].IsClosed && model.Graph.Entry(jobClass).Targets.Contains(index));
        double[] starts = startsCrowded ? [crowd, 0] : [crowd];
        foreach (var start in starts.Where(start => start <= MostCrowd).Select(start => (int)start))
        {
            Mode? mode;
            try
            {
                var options = new RunOptions { Seed = plan.Options.Seed };
                mode = Probe(new RunPlan(StartingWith(model, index, start), options), index, start, usual);
            }
            catch (ModelException)
            {
                // The model cannot start so, or deadlocks from there.
                continue;
            }

            if (mode is not null)
                yield return mode;
        }
    }

    private static Model StartingWith(Model model, int index, int crowd)
    {
        var station = model.Stations[index];
        var open = model.InitialClassAt(index) is >= 0 and var first ? model.Classes[first].Arrivals.Population : 0;
        var stations = model.Stations.Select((each, at) =>
            each with { Initial = at == index ? Math.Min(crowd, Math.Min(open, station.Capacity)) : 0 });
        return model.With(stations, model.Classes.Select((jobs, jobClass) =>
        {
            if (!jobs.IsClosed || !model.Graph.Visits(jobClass, index))
                return jobs;
            var elsewhere = model.Graph.After(index, jobClass).Targets.FirstOrDefault(to => to != index, index);
            return jobs with { Enters = Route.To(model.Stations[crowd > 0 ? index : elsewhere].Name) };
        }));
    }

    private static Mode? Probe(RunPlan plan, int index, int crowd, double usual)
    {
        var (arrivals, excess, done) = (new Dictionary<int, double>(), 0.0, 0);
        for (var events = 0L; done < Replications && events < MostEvents; done++)
        {
            var totals = plan.NewTotals();
            var network = new Network(plan, FirstIndex + done, totals);
            var (centre, own) = (network.Centres[index], totals[index].All);
            FillOrbit(network, centre, plan.Model.InitialClassAt(index), crowd);
            var start = centre.Meter.Present;
            if (crowd > 0 ? start <= usual : start >= usual)
                return null;

            // Once it has met the others it runs as long again, so that the levels on their side get their due.
            var (jobs, hasMet) = (Math.Abs(start - (long)usual) + 1, false);
            for (; !hasMet; jobs *= 2)
            {
                hasMet = own.Sum((present, level) => (crowd > 0 ? present <= usual : present >= usual) ? level.Time : 0) > 0;
                var isSpent = network.Simulation.Events > MostEvents;
                var hasHadTime = own.Arrivals > (isSpent ? 4 * start : Math.Max(20_000, 100 * start))
                    && network.Simulation.Now > 10 * (centre.Context.Station.Retry?.Mean ?? 0);
                if (!hasMet && hasHadTime)
                    return new(index, (int)Math.Round(own.PresentTime / own.Duration), double.PositiveInfinity);
                if (isSpent)
                    return null;
                network.RunArrivals(jobs);
            }

            events += network.Simulation.Events;
            excess += Math.Abs(own.PresentTime - usual * own.Duration);
            foreach (var (present, level) in own.Levels.Index())
                arrivals[present] = arrivals.GetValueOrDefault(present) + level.Arrivals;
        }

        // An orbit with regular retries drains in steps, which look like modes.
        if (!WorsensWhenCrowded(plan.Model.Stations[index]))
            return null;
        var each = arrivals.ToDictionary(level => level.Key, level => level.Value / done);
        return Peak(each, (int)Math.Round(usual), crowd > 0 ? 1 : -1) is { } peak ? new(index, peak, excess / done) : null;
    }

    private static void FillOrbit(Network network, Centre centre, int jobClass, int crowd)
    {
        if (centre.Context.Station.Retry is null || jobClass < 0 || centre.Context.Classes[jobClass].IsBounded)
            return;
        for (var count = crowd - centre.Meter.Present; count > 0; count--)
            centre.Entrance.Receive(network.Boundary.Enter(jobClass));
    }

    /// <summary>
    /// The level beyond a valley that the most arrivals found. On its way back, a walk with no drift passes a level about as
    /// often as that is far from its goal, so twice as many arrivals mean a drift away from it.
    /// </summary>
    private static int? Peak(Dictionary<int, double> arrivals, int usual, int direction)
    {
        var (peak, most, valley) = ((int?)null, 10.0, double.PositiveInfinity);
        for (var level = usual; arrivals.TryGetValue(level, out var count); level += direction)
        {
            valley = Math.Min(valley, count);
            if (count > Math.Max(most, Math.Max(4 * valley, 2 * Math.Abs(level - usual))))
                (peak, most) = (level, count);
        }

        return peak;
    }
}
