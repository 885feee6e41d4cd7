namespace Sojourn.Validation;

/// <summary>
/// The closed classes of a product-form network: their visits, the nodes that they load, and the two solvers.
/// </summary>
internal sealed class ClosedChains
{
    private readonly int[] _classes;
    private readonly double[][] _visits;
    private readonly Traffic _traffic;
    private readonly Lazy<Convolution> _convolution;
    private readonly Lazy<MeanValueAnalysis>? _meanValues;

    private ClosedChains(Model model, Traffic traffic, int[] classes, double[][] visits)
    {
        (_classes, _visits, _traffic) = (classes, visits, traffic);
        var populations = Array.ConvertAll(classes, jobs => model.Classes[jobs].Arrivals.Population);
        var idle = new ClosedNode(
            new Station("idle") { Servers = Station.Unlimited },
            Array.ConvertAll(classes, jobs => (model.Classes[jobs].Arrivals as ArrivalProcess.Renewal)?.Gap.Mean ?? 0),
            0,
            Station.Unlimited);
        Nodes = [.. model.Stations.Select(NodeFor), idle];
        _convolution = new(() => new Convolution(Nodes, populations));
        _meanValues = MeanValueAnalysis.Suits(Nodes) ? new(() => new MeanValueAnalysis(Nodes, populations)) : null;

        ClosedNode NodeFor(Station station, int index) => new(
            station,
            [.. classes.Select((jobs, r) => visits[r][index] * _traffic.MeanWork(index, jobs))],
            _traffic.Work(index),
            model.MostVisitors(index));
    }

    /// <summary>One for each station, and then the delay at which finite sources idle.</summary>
    public ClosedNode[] Nodes { get; }

    public Convolution Convolution => _convolution.Value;

    /// <summary>Null if some class does not keep coming back to all its stations, and so has no one steady state.</summary>
    public static ClosedChains? Of(Model model, OpenNetwork open)
    {
        int[] classes = [.. Enumerable.Range(0, model.Classes.Count).Where(jobs => model.Classes[jobs].IsBounded)];
        var visits = Array.ConvertAll(classes, jobs => VisitsInACycle(model, jobs));
        return visits.Contains(null) ? null : new ClosedChains(model, open.Traffic, classes, visits!);
    }

    /// <summary>A class's place among the closed ones; null if it is open.</summary>
    public int? PlaceOf(int jobClass) => Array.IndexOf(_classes, jobClass) is >= 0 and var place ? place : null;

    public double Flow(int station, int jobClass) =>
        PlaceOf(jobClass) is { } r
            ? _visits[r][station] * (_meanValues?.Value.Throughputs ?? Convolution.Throughputs)[r]
            : _traffic.Flow(station, jobClass);

    /// <summary>The mean number of closed jobs that a job finds at a station, if mean value analysis applies.</summary>
    public double? MeanSeen(int station, int jobClass) => _meanValues?.Value.Seen(station, PlaceOf(jobClass));

    /// <summary>The number of closed jobs that a job finds at a station.</summary>
    public CountDistribution Seen(int station, int jobClass) =>
        PlaceOf(jobClass) is { } r ? Convolution.At(Nodes[station]).Seen[r] : Convolution.At(Nodes[station]).Present;

    /// <summary>
    /// The visit ratios: a class's mean visits to each station between two visits to its reference station.
    /// </summary>
    private static double[]? VisitsInACycle(Model model, int jobClass)
    {
        var (graph, equations) = (model.Graph, new VisitEquations(model.Stations.Count));
        var reference = model.Classes[jobClass].IsClosed ? graph.ReferenceStation(jobClass) : -1;
        foreach (var (to, share) in reference < 0 ? graph.Entry(jobClass).Branches : [new(reference, 1)])
            equations.Link(equations.Outside, to, share!.Value);
        for (var from = 0; from < model.Stations.Count; from++)
        {
            var move = graph.Visits(jobClass, from) ? graph.After(from, jobClass) : null;
            equations.Link(from, equations.Outside, move?.Exit ?? 1);
            foreach (var (to, share) in move?.Branches ?? [])
                equations.Link(from, to == reference ? equations.Outside : to, share!.Value);
        }

        var visits = equations.Solve();
        return visits is not null && graph.StationsOf(jobClass).All(at => double.IsNormal(visits[at])) ? visits : null;
    }
}
