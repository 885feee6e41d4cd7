namespace Sojourn.Validation;

/// <summary>
/// The means of a whole network, from those of its stations by flow balance and Little's law. Here NaN stands for a value
/// that is unknown, and spreads to whatever needs it.
/// </summary>
internal sealed class EndToEnd(Model model, OpenNetwork open, Solver[] stations) : Solver
{
    // The formulas that went into the value being worked out.
    private readonly HashSet<string> _names = [];

    public override Feature Allows => Traffic.Allows;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (station is not null || period is not null)
            return null;
        _names.Clear();
        var classes = jobClass is { } one ? [one] : Enumerable.Range(0, model.Classes.Count).ToArray();
        var value = metric.Kind switch
        {
            MetricKind.InSystem or MetricKind.InQueue => Total(metric, jobClass),
            MetricKind.Sojourn => Total(Metric.InSystem, jobClass) / classes.Sum(Admitted),
            MetricKind.Wait => Total(Metric.InQueue, jobClass) / classes.Sum(Admitted),
            MetricKind.Throughput => classes.Sum(Completed),
            MetricKind.PBlock or MetricKind.PAbandon => classes.Sum(jobs => Lost(metric, jobs)) / classes.Sum(Offered),
            _ => double.NaN,
        };
        var law = metric.IsShare || metric.Kind == MetricKind.Throughput ? "Flow balance" : "Little's law";
        return double.IsNaN(value) ? null : new ExactValue(value, _names.Count == 1 ? _names.First() : law);
    }

    private double At(Metric metric, int station, int? jobClass)
    {
        foreach (var solver in stations.Where(solver => model.Features.All.AreAmong(solver.Allows)))
        {
            if (solver.Find(metric, station, model.Classes.Count > 1 ? jobClass : null, null) is not { } exact)
                continue;
            _names.Add(exact.Formula);
            return exact.Value;
        }

        return double.NaN;
    }

    private double Total(Metric metric, int? jobClass) => Visited(jobClass).Sum(station => At(metric, station, jobClass));

    // A closed or finite-source class has formulas only where it loses nothing, so what is offered is completed.
    private double Offered(int jobClass) =>
        model.Classes[jobClass].OfferedRate is > 0 and var rate ? rate : Completed(jobClass);

    private double Admitted(int jobClass) => Offered(jobClass) - Refused(jobClass);

    private double Completed(int jobClass)
    {
        var jobs = model.Classes[jobClass];
        if (jobs.IsClosed)
            return At(Metric.Throughput, model.Graph.ReferenceStation(jobClass), jobClass);
        if (jobs.OfferedRate is > 0 and var rate && Total(Metric.PBlock, jobClass) + Total(Metric.PAbandon, jobClass) == 0)
            return Visited(jobClass).All(open.Proof.KeepsUp) ? rate : double.NaN;
        return Visited(jobClass).Sum(station =>
            model.Graph.After(station, jobClass).Exit is > 0 and var exits
                ? exits * At(Metric.Throughput, station, jobClass)
                : 0);
    }

    // Where a formula gives a station's losses, its arrivals are Poisson or all from outside, so newcomers lose that share.
    private double Refused(int jobClass) => model.Graph.Entry(jobClass).Branches.Sum(branch =>
        At(Metric.PBlock, branch.To, jobClass) is not 0 and var lost
            ? lost * branch.Share * Offered(jobClass) ?? double.NaN
            : 0);

    /// <summary>The rate at which jobs are lost in one of the two ways, at any station.</summary>
    private double Lost(Metric way, int jobClass) => Visited(jobClass).Sum(station =>
        At(way, station, jobClass) is not 0 and var share
            ? share * At(Metric.Throughput, station, jobClass)
                / (1 - At(Metric.PBlock, station, jobClass) - At(Metric.PAbandon, station, jobClass))
            : 0);

    private IEnumerable<int> Visited(int? jobClass) =>
        jobClass is { } jobs ? model.Graph.StationsOf(jobs) : Enumerable.Range(0, model.Stations.Count);
}
