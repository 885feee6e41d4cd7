using Sojourn.Models;
using Record = Sojourn.Models.Record;

namespace Sojourn.Validation;

/// <summary>What holds in every stable network, with or without product form (Denning and Buzen).</summary>
internal sealed class OperationalLaws(Model model, Recordings recordings)
{
    public static IEnumerable<Law> Of(Model model, Recordings recordings) => new OperationalLaws(model, recordings).All();

    private IEnumerable<Law> All()
    {
        var inflows = RoutedInflows();
        yield return Little(null);
        foreach (var (index, station) in model.Stations.Index())
        {
            // Where a policy routes, no probability says what should come in, but what does must still go out.
            var panel = recordings.PanelOf(index);
            var outflows = panel.Each(record => (double)record.Sojourn.Count + record.Lost);
            yield return At(index, "flow balance", panel.Arrivals, inflows[index] ?? outflows);
            var servesBiasedSample = station.Discipline.LooksAtWork && station.Patience is not null;
            if (station is { HasConstantSpeed: true, Bulk: null } && !servesBiasedSample)
                yield return At(index, "utilization law", panel.Each(record => record.BusyTime), WorkDone(index));
            yield return Little(index);
        }
    }

    /// <summary>The integral of the number present, against the sum of the jobs' own times.</summary>
    private Law Little(int? station)
    {
        var panel = recordings.PanelOf(station);
        return At(station, "Little's law", panel.PresentTimes, panel.Each(record => record.Sojourn.Total));
    }

    private Law At(int? station, string name, double[] left, double[] right)
    {
        var stationName = station is { } index ? model.Stations[index].Name : null;
        var doubt = recordings.Read(new RowKey(Metric.InSystem, stationName))?.Doubt ?? Doubt.None;
        return new(name, stationName, left, right, recordings.PanelOf(station), doubt);
    }

    /// <summary>Completions times the mean service time in the description.</summary>
    private double[] WorkDone(int index)
    {
        var (station, total) = (model.Stations[index], Zeros());
        foreach (var jobClass in model.ClassesAt(index))
        {
            var meanService = station.ServiceFor(model.Classes[jobClass].Name)!.Mean / station.Speed[0];
            Add(total, meanService, index, jobClass, record => record.Served);
        }

        return total;
    }

    /// <summary>
    /// For each station, the completions upstream times the routing probabilities; null if a policy feeds it.
    /// </summary>
    private double[]?[] RoutedInflows()
    {
        double[]?[] inflows = [.. model.Stations.Select(_ => Zeros())];
        foreach (var (jobClass, jobs) in model.Classes.Index())
        {
            if (!jobs.IsClosed)
                Spread(model.EntryOf(jobs), null, jobClass, record => record.Arrivals);
            foreach (var (from, route) in jobs.Routes)
                Spread(route, model.IndexOf(from), jobClass, record => record.Served);
        }

        return inflows;

        void Spread(Route route, int? from, int jobClass, Func<Record, double> count)
        {
            foreach (var (branch, to) in route.Stations.Select(model.IndexOf).Index())
            {
                if (route.Probabilities is not null && inflows[to] is { } inflow)
                    Add(inflow, route.Probabilities[branch], from, jobClass, count);
                else
                    inflows[to] = null;
            }
        }
    }

    private double[] Zeros() => new double[recordings.PanelOf(null).Durations.Length];

    private void Add(double[] total, double factor, int? station, int jobClass, Func<Record, double> count)
    {
        foreach (var (lane, value) in recordings.PanelOf(station, jobClass).Each(count).Index())
            total[lane] += factor * value;
    }
}
