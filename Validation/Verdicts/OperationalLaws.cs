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
            yield return At(index, "flow balance", panel.Arrivals, inflows[index] ?? panel.Each(record => (double)record.Sojourn.Count + record.Lost));
            if (station is { HasConstantSpeed: true, Bulk: null } && !(station.Discipline.LooksAtWork && station.Patience is not null))
                yield return At(index, "utilization law", panel.Each(record => record.BusyTime), WorkDone(index));
            yield return Little(index);
        }
    }

    /// <summary>The integral of the number present, against the sum of the jobs' own times.</summary>
    private Law Little(int? station) =>
        At(station, "Little's law", recordings.PanelOf(station).PresentTimes, recordings.PanelOf(station).Each(record => record.Sojourn.Total));

    private Law At(int? station, string name, double[] left, double[] right)
    {
        var stationName = station is { } index ? model.Stations[index].Name : null;
        return new(name, stationName, left, right, recordings.PanelOf(station), recordings.Read(new RowKey(Metric.InSystem, stationName))?.Doubt ?? Doubt.None);
    }

    /// <summary>Completions times the mean service time in the description.</summary>
    private double[] WorkDone(int index)
    {
        var (station, total) = (model.Stations[index], Zeros());
        foreach (var jobClass in model.ClassesAt(index))
            Add(total, station.ServiceFor(model.Classes[jobClass].Name)!.Mean / station.Speed[0], index, jobClass, record => record.Served);
        return total;
    }

    /// <summary>For each station, the completions upstream times the routing probabilities; null if a policy feeds it.</summary>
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
