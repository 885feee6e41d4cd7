namespace Sojourn.Validation;

/// <summary>What holds in every stable network, with or without product form (Denning and Buzen).</summary>
internal sealed class OperationalLaws(Model model, NetworkEstimators estimators)
{
    private const Feature Allows =
        Feature.AnyArrivals | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService | Feature.AnyOrder
        | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience;

    public IEnumerable<OperationalLaw> All()
    {
        if (!model.Features.All.AreAmong(Allows))
            yield break;
        var inflows = RoutedInflows();
        yield return Little(null);
        foreach (var (index, station) in model.Stations.Index())
        {
            // Where a policy routes, no probability says what should come in, but what does must still go out.
            var run = estimators.TotalsOf(index);
            var outflows = run.Each(totals => (double)totals.Sojourn.Count + totals.Lost);
            yield return At(index, "flow balance", run.Arrivals, inflows[index] ?? outflows, JobsInProgress);
            var servesBiasedSample = station.Discipline.LooksAtWork && station.CanAbandon;
            if (!model.Features.At(index).HasAny(Feature.VariableSpeed | Feature.Bulk) && !servesBiasedSample)
                yield return At(index, "utilization law", run.Each(own => own.BusyTime), WorkDone(index), TimeInProgress);
            yield return Little(index);
        }
    }

    // The two sides of a law differ by the jobs that are present when measuring begins and ends, or by their ages.
    private double JobsInProgress => 2 * (1 + estimators.TotalsOf(null).MeanPresent) * Zeros().Length;

    private double TimeInProgress => estimators.Steady!.Ages * (1 + 1e-6);

    /// <summary>The integral of the number present, against the sum of the jobs' own times.</summary>
    private OperationalLaw Little(int? station)
    {
        var run = estimators.TotalsOf(station);
        return At(station, "Little's law", run.PresentTimes, run.Each(totals => totals.Sojourn.Total), TimeInProgress);
    }

    private OperationalLaw At(int? station, string name, double[] left, double[] right, double slack)
    {
        var stationName = station is { } index ? model.Stations[index].Name : null;
        var doubt = estimators.Read(new RowKey(Metric.InSystem, stationName))?.Doubt ?? Doubt.None;
        return new(name, stationName, left, right, estimators.TotalsOf(station), doubt) { Slack = slack };
    }

    /// <summary>Completions times the mean service time in the description.</summary>
    private double[] WorkDone(int index)
    {
        var (speed, total) = (model.Stations[index].Speed[0], Zeros());
        foreach (var jobClass in model.Graph.ClassesAt(index))
            Add(total, model.ServiceAt(index, jobClass)!.Mean / speed, index, jobClass, totals => totals.Served);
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
                    Add(inflow, share!.Value, move.From, move.Class, at => move.From is null ? at.Arrivals : at.Served);
                else
                    inflows[to] = null;
            }
        }

        return inflows;
    }

    private double[] Zeros() => new double[estimators.TotalsOf(null).Durations.Length];

    private void Add(double[] total, double factor, int? station, int jobClass, Func<ReplicationTotals, double> count)
    {
        foreach (var (replication, value) in estimators.TotalsOf(station, jobClass).Each(count).Index())
            total[replication] += factor * value;
    }
}
