namespace Sojourn.Validation;

/// <summary>
/// The stations that surely keep up with their open jobs, so that the flows of the traffic equations do come out of them.
/// That a model was not refused is no such proof: a load under 1 is needed, but is not always enough.
/// </summary>
internal sealed class StabilityProof
{
    private const Feature Allows =
        (Feature.AnyArrivals & ~Feature.Replay) | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService
        | Feature.AnyOrder | Feature.AnyServers | Feature.Capacity | Feature.Balking | Feature.Retry | Feature.AnyPatience;

    private const Feature Priorities = Feature.Priority | Feature.PriorityPreemptive;

    private readonly Model _model;
    private readonly Traffic _traffic;
    private readonly ILookup<int, PolicyGroup> _groups;
    private readonly HashSet<int> _balanced;
    private readonly Dictionary<int, int> _unproven;

    public StabilityProof(Traffic traffic, ProductForm productForm)
    {
        (_model, _traffic) = (traffic.Model, traffic);
        _groups = traffic.PolicyGroups.SelectMany(group => group.Stations, (group, station) => (group, station))
            .ToLookup(member => member.station, member => member.group);
        _balanced = [.. traffic.PolicyGroups.Where(Balances).SelectMany(group => group.Stations)];
        var stations = Enumerable.Range(0, _model.Stations.Count);
        var failing = stations.Where(station => HasProductForm(station) ? !(traffic.Load(station) < 1) : !Copes(station));
        var loops = StrongComponents.Of(_model.Stations.Count, Next)
            .Where(loop => loop.Count > 1 && !loop.TrueForAll(HasProductForm) && !IsSafe(loop));
        var unknown = traffic.PolicyGroups.Where(group => !GoOnAlike(group)).SelectMany(group => group.Stations)
            .Concat(traffic.UnknownLosses);
        _unproven = VisitGraph.Reachable([.. failing, .. loops.Select(loop => loop[0]), .. unknown.SelectMany(Next)], Next);

        bool HasProductForm(int station) =>
            productForm.IsQuasiReversible(station) && productForm.ArrivalFault(station) is null;
    }

    public bool KeepsUp(int station) => !_unproven.ContainsKey(station);

    /// <summary>Whether the station's arrivals come at just the rates of the traffic equations.</summary>
    public bool HasKnownFlow(int station) => _traffic.IsExact(station) && _model.Graph.Previous(station).All(KeepsUp);

    private IEnumerable<int> OpenClassesAt(int station) =>
        _model.Graph.ClassesAt(station).Where(jobs => !_model.Classes[jobs].IsBounded);

    private IEnumerable<int> Next(int station) =>
        OpenClassesAt(station).SelectMany(jobs => _model.Graph.After(station, jobs).Targets);

    /// <summary>Whether a station keeps up, if those before it do.</summary>
    private bool Copes(int station) =>
        _model.Features.At(station).AreAmong(Allows) && OpenClassesAt(station).All(jobs => _traffic.Of(jobs).IsSolved)
        && (_model.CanLose(station) || MostLoad(station) < 1 || _balanced.Contains(station));

    /// <summary>The most work that open jobs can bring, over the least that is done for a long queue of them.</summary>
    private double MostLoad(int index)
    {
        var station = _model.Stations[index];
        var longest = _model.ServicesAt(index).Select(work => work.Mean).Aggregate(0.0, Math.Max);
        if (double.IsInfinity(longest) || !FillsItsServers(station))
            return double.PositiveInfinity;

        // A policy may send all its jobs here, and every bulk may be led by a job of the slowest class.
        var work = OpenClassesAt(index).Sum(jobs =>
            (_traffic.Flow(index, jobs) + _groups[index].Sum(group => group.Class == jobs ? group.Flow : 0))
                * (station.BulkSize > 1 ? longest : _traffic.MeanWork(index, jobs)));
        return work == 0 || station.IsDelay ? 0 : work / (Saturation.Nominal(station) * ShareForOpenJobs(index));
    }

    /// <summary>
    /// Whether a long queue keeps the servers at full work. An orbit does unless its jobs can keep in step with the
    /// services, but it brings them one at a time, which may never fill a bulk.
    /// </summary>
    private static bool FillsItsServers(Station station) =>
        station.BulkSize > 1
            ? station.Retry is null && !station.Discipline.LooksAtWork
            : station.Retry is not { } retry || (Density.Exists(retry) && double.IsFinite(retry.Mean));

    /// <summary>A bounded population takes next to nothing from a long queue, unless it can go to the front.</summary>
    private double ShareForOpenJobs(int index)
    {
        var (station, order) = (_model.Stations[index], _model.Stations[index].Discipline.Feature);
        return !_model.VisitorsOf(index).Any(jobs => jobs.IsBounded) ? 1
            : station.Retry is not null || !order.AreAmong(Feature.Sharing | Feature.RandomOrder | Priorities) ? 0
            : !order.HasAny(Priorities) || Precedence.Ahead(_model, index).Count == 0 ? 1
            : Precedence.ShareLeft(_model, index) ?? 0;
    }

    /// <summary>The shortest queue pools stations that have no other jobs (Foss and Chernova).</summary>
    private bool Balances(PolicyGroup group) =>
        _model.Graph.MovesOf(group.Class).All(move => move.Policy is null or ShortestQueue or RoundRobin)
        && group.Stations.All(at => _model.Graph.ClassesAt(at).Count == 1 && _groups[at].Count() == 1
            && _traffic.Flow(at) == 0 && double.IsFinite(MostLoad(at)) && !_model.CanLose(at))
        && group.Stations.Sum(at => 1 / MostLoad(at)) > 1;

    /// <summary>If so, the flows after a policy group do not depend on how its jobs are shared out.</summary>
    private bool GoOnAlike(PolicyGroup group) =>
        group.Stations.Select(at => _model.Graph.After(at, group.Class)).ToList() is var moves
        && moves.TrueForAll(move => move.Branches.SequenceEqual(moves[0].Branches))
        && !group.Stations.Any(_model.CanLose);

    /// <summary>
    /// Stations that feed each other can starve each other in turn, at loads under 1 (Rybko and Stolyar; Bramson). They
    /// cannot if any one of them works off more than reaches them all, if none favours a class, or if all keep one
    /// order of the classes, so that each class has a network of its own beneath those above it.
    /// </summary>
    private bool IsSafe(List<int> loop)
    {
        var queues = loop.FindAll(station => !_model.Stations[station].IsDelay);
        return !loop.Exists(_groups.Contains)
            && (queues.Sum(MostLoad) < 1 || queues.TrueForAll(IsEven) || queues.TrueForAll(IsRanked));
    }

    /// <summary>Sharing, or a station of Kelly's type: one that takes jobs of one mean as they come.</summary>
    private bool IsEven(int station) =>
        HasOneClass(station)
        || (_model.Stations[station] is { Retry: null, Discipline: var order }
            && (order.Shares
                || (order.Feature.AreAmong(Feature.RandomOrder)
                    && OpenClassesAt(station).DistinctBy(jobs => _traffic.MeanWork(station, jobs)).Count() == 1)));

    private bool IsRanked(int station) =>
        HasOneClass(station)
        || (_model.Stations[station] is { Retry: null, BulkSize: 1 } at && at.Discipline.Feature.HasAny(Priorities)
            && OpenClassesAt(station).CountBy(jobs => _model.Classes[jobs].Priority).All(rank => rank.Value == 1));

    /// <summary>With one class, these orders let jobs go at the pace of FCFS.</summary>
    private bool HasOneClass(int station) =>
        OpenClassesAt(station).ToList() is [var only]
        && _model.Stations[station].Discipline.Feature.AreAmong(
            _model.ServiceAt(station, only)!.IsExponential ? Feature.SizeBlind : Feature.BlindOrder | Priorities);
}
