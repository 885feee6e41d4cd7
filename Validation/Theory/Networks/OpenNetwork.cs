using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>Solves each station as a queue of its own, wherever its arrivals are known.</summary>
internal sealed class OpenNetwork : Solver
{
    private readonly Model _model;
    private readonly Formulas?[] _formulas;

    public OpenNetwork(Model model)
    {
        _model = model;
        var topology = new Topology(model);
        _formulas = new Formulas?[model.Stations.Count];
        for (var station = 0; station < _formulas.Length; station++)
        {
            if (topology.Previous(station).Count == 0 && !topology.Next(station).Any(next => Traffic.Blocks(model.Stations[next])))
                _formulas[station] = OutsideArrivals.QueueAt(model, station) is { } queue ? new Formulas(queue) : null;
        }

        Traffic = new Traffic(model, topology, (_, _) => null);
    }

    public Traffic Traffic { get; }

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period) =>
        period is null && station is { } index ? _formulas[index]?.Find(metric, jobClass) : null;

    public override IEnumerable<string> Reasons(int station) =>
        _formulas[station]?.Reasons ?? [$"The arrivals at station \"{_model.Stations[station].Name}\" are of no kind that has a formula."];
}
