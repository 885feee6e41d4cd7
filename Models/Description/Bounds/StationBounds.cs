namespace Sojourn.Models;

/// <summary>
/// Limits on the numbers at a station that hold on every sample path. None need be tight, and
/// <see cref="Station.Unlimited"/> stands for no limit.
/// </summary>
internal sealed class StationBounds
{
    private readonly Model _model;
    private readonly Station _station;
    private readonly int _index;

    public StationBounds(Model model, int index)
    {
        (_model, _station, _index) = (model, model.Stations[index], index);
        FewestServers = (int)(_station.Shifts?.Steps.Min(step => step.Value) ?? _station.Servers);
        MayBeBlocked = model.Graph.Next(index).Any(next =>
            next != index && model.Stations[next] is { Blocks: true, Capacity: var places }
            && places < model.MostVisitors(next));
        MostWork = model.Graph.ClassesAt(index).Max(jobClass => WorkOf(index, jobClass).Most);
        MostSent = Math.Min(model.MostVisitors(index), MostAtTheirPace());
        MostPresent = Math.Min(MostSent, Math.Min(_station.MostHeld, MostThatJoin()));
    }

    public int FewestServers { get; }

    /// <summary>Whether a finished job can find its next station full, and stay.</summary>
    public bool MayBeBlocked { get; }

    /// <summary>The most work that a job of any class brings.</summary>
    public double MostWork { get; }

    /// <summary>The most jobs present, with one that is asking to come in.</summary>
    public int MostSent { get; }

    public int MostPresent { get; }

    public bool HasOrbit => MostPresent > _station.Capacity;

    /// <summary>The most jobs that an arrival finds. A blocked job does not arrive until there is room.</summary>
    public int MostFound(int jobClass) => Math.Min(
        Math.Min(MostPresent, MostSent == Station.Unlimited ? MostSent : MostSent - 1),
        _station.Blocks && !EntersFromOutside(jobClass) ? _station.Capacity - 1 : Station.Unlimited);

    public bool CanRefuse(int jobClass) =>
        MostFound(jobClass) is var found
        && ((_station.Retry is null && found >= _station.Capacity && _station.Capacity != Station.Unlimited)
            || _station.Join.Where((_, present) => present <= found).Any(chance => chance < 1));

    /// <summary>The jobs of a closed class for which there is no place anywhere else.</summary>
    public int FewestPresent(int jobClass)
    {
        long left = _model.Classes[jobClass].Population ?? 0;
        var others = _model.Graph.MovesOf(jobClass).Select(move => move.From).OfType<int>().Where(from => from != _index);
        foreach (var other in others.TakeWhile(_ => left > 0))
            left -= _model.Stations[other].MostHeld;
        return (int)Math.Max(0, left);
    }

    public (double Least, double Most) WorkOf(int station, int jobClass) =>
        Support.Of(_model.Classes[jobClass].Replay?.Work is null ? _model.ServiceAt(station, jobClass) : null);

    private bool EntersFromOutside(int jobClass) =>
        !_model.Classes[jobClass].IsClosed && _model.Graph.Entry(jobClass).Targets.Contains(_index);

    // No job joins at a number whose chance is 0, so only the initial jobs can be above it.
    private int MostThatJoin()
    {
        for (var present = _station.Initial; present <= Math.Max(_station.Initial, _station.Join.Count); present++)
        {
            if (_station.JoinWith(present) == 0)
                return present;
        }

        return Station.Unlimited;
    }

    /// <summary>
    /// If jobs come so far apart that there is a server for each, as in D/D/c, none waits and their number has a limit.
    /// </summary>
    private int MostAtTheirPace()
    {
        if (!ServesEachAlone(_index) || _station.Initial > 0 || _station.Retry is not null || !double.IsFinite(MostWork))
            return Station.Unlimited;
        var stay = MostWork / _station.Speed.Min() * (1 - Ties.Rounding / 10);
        var most = _model.Graph.ClassesAt(_index).Where(jobClass => _model.Graph.Entry(jobClass).Targets.Contains(_index))
            .Select(jobClass => _model.Classes[jobClass])
            .Sum(jobs => jobs is { IsBounded: false, Interarrival: { } gap, Batch.IsGeometric: false }
                ? jobs.Batch.Values.Max() * Within(Support.Of(gap).Least)
                : double.PositiveInfinity);
        most += _model.Graph.Previous(_index).Distinct().Sum(from => ServesEachAlone(from) && from != _index
            && _model.Stations[from] is { Discipline: { IsPreemptive: false, Shares: false } } upstream
                ? upstream.MostServers * Within(
                    _model.Graph.ClassesAt(from).Min(jobClass => WorkOf(from, jobClass).Least) / upstream.Speed.Max())
                : double.PositiveInfinity);
        return most <= FewestServers ? (int)most : Station.Unlimited;

        double Within(double gap) => gap > 0 ? Math.Max(1, Math.Ceiling(stay / gap)) : double.PositiveInfinity;
    }

    // A closed job that finds no place at time 0 may start at any station, so it has no pace.
    private bool ServesEachAlone(int station) =>
        !_model.Features.At(station).HasAny(Feature.Bulk | Feature.Blocked | Feature.Closed);
}
