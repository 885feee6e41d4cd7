using Sojourn.Engine;
using Sojourn.Models;
using Record = Sojourn.Models.Record;

namespace Sojourn.Validation;

/// <summary>What holds in every stable network, with or without product form (Denning and Buzen).</summary>
internal sealed class OperationalLaws(Model model, Recordings recordings)
{
    private const Feature Allows =
        Feature.AnyArrivals | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService | Feature.AnyOrder
        | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience;

    public static IEnumerable<Law> Of(Model model, Recordings recordings) =>
        model.Features.All.AreAmong(Allows) ? new OperationalLaws(model, recordings).All() : [];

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
            var servesBiasedSample = station.Discipline.LooksAtWork && station.CanAbandon;
            if (!model.Features.At(index).HasAny(Feature.VariableSpeed | Feature.Bulk) && !servesBiasedSample)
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
        var (speed, total) = (model.Stations[index].Speed[0], Zeros());
        foreach (var jobClass in model.Graph.ClassesAt(index))
            Add(total, model.ServiceAt(index, jobClass)!.Mean / speed, index, jobClass, record => record.Served);
        return total;
    }

    /// <summary>
    /// For each station, the completions upstream times the routing probabilities; null if a policy feeds it.
    /// </summary>
    private double[]?[] RoutedInflows()
    {
        double[]?[] inflows = [.. model.Stations.Select(_ => Zeros())];
        foreach (var move in model.Graph.Moves.Where(move => move.From is not null || !model.Classes[move.Class].IsClosed))
        {
            foreach (var (to, share) in move.Branches)
            {
                if (move.Policy is null && inflows[to] is { } inflow)
                    Add(inflow, share!.Value, move.From, move.Class, from => move.From is null ? from.Arrivals : from.Served);
                else
                    inflows[to] = null;
            }
        }

        return inflows;
    }

    private double[] Zeros() => new double[recordings.PanelOf(null).Durations.Length];

    private void Add(double[] total, double factor, int? station, int jobClass, Func<Record, double> count)
    {
        foreach (var (lane, value) in recordings.PanelOf(station, jobClass).Each(count).Index())
            total[lane] += factor * value;
    }
}
