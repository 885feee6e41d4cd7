namespace Sojourn.Validation;

/// <summary>
/// A product form is a steady state, but a closed network may have others. Jobs whose times lie on a lattice keep in step,
/// and jobs that cannot pass each other keep their order, so the long run then depends on how they started.
/// </summary>
internal sealed class Ergodicity
{
    private readonly Model _model;
    private readonly Dictionary<int, Feature> _features = [];
    private readonly HashSet<int> _onLattice;
    private readonly HashSet<int> _inStep;
    private readonly HashSet<int> _alwaysInLine;
    private readonly HashSet<int> _inSingleFile;

    /// <summary><paramref name="featuresAt"/> gives the features that have an effect at a station.</summary>
    public Ergodicity(Model model, Func<int, Feature> featuresAt)
    {
        _model = model;
        var bounded = Enumerable.Range(0, model.Classes.Count).Where(jobs => model.Classes[jobs].IsBounded).ToList();
        foreach (var station in bounded.SelectMany(model.Graph.StationsOf).Distinct())
            _features[station] = featuresAt(station);
        _onLattice = [.. bounded.Where(IsOnLattice)];
        _inStep = [.. _onLattice.Where(jobs => !model.Graph.StationsOf(jobs).All(IsDelay))];
        _alwaysInLine =
            [.. bounded.Where(jobs => model.Classes[jobs].IsClosed && Nowhere(jobs, Feature.NoWaiting | Feature.Sharing))];
        _inSingleFile =
        [
            .. _alwaysInLine.Where(jobs => Nowhere(jobs, Feature.AnyOrder | Feature.ManyServers)
                && model.Graph.StationsOf(jobs).All(at => model.Graph.After(at, jobs).Branches.Length == 1)),
        ];
    }

    /// <summary>Why a class leaves the network without a product form; null if it does not.</summary>
    public string? FaultOf(int jobClass)
    {
        var name = _model.Classes[jobClass].Name;

        // One such job alone has none to keep in step with.
        return _inStep.Contains(jobClass) && Population(_inStep) > 1
                ? $"Product form needs some continuous time, but class \"{name}\" has none, so its jobs keep in step."
            : IsStacked(jobClass)
                ? $"Product form needs jobs that can pass each other, but class \"{name}\" visits only lifo stations."
            : null;
    }

    /// <summary>
    /// Whether the number at a station has the product form's distribution. Its mean holds even if not: by renewal and
    /// reward for jobs that only meet at delays, and by symmetry for classes that go round one cycle in a fixed order.
    /// </summary>
    public bool HasDistribution(int station, bool ofOneClass) =>
        Population(_model.Graph.ClassesAt(station).Where(_onLattice.Contains)) <= 1
        && !(ofOneClass && _model.Graph.ClassesAt(station).Count(_inSingleFile.Contains) > 1);

    private double Population(IEnumerable<int> classes) =>
        classes.Sum(jobs => (double)_model.Classes[jobs].Arrivals.Population);

    private bool Nowhere(int jobClass, Feature features) =>
        !_model.Graph.StationsOf(jobClass).Any(at => _features[at].HasAny(features));

    private bool IsDelay(int station) =>
        _features[station].HasAny(Feature.NoWaiting) && !_features[station].HasAny(Feature.VariableSpeed);

    private bool IsOnLattice(int jobClass) =>
        !(_model.Classes[jobClass].Arrivals is ArrivalProcess.Renewal { Gap: var idle } && Density.Exists(idle))
        && !_model.Graph.StationsOf(jobClass).Any(at => Density.Exists(_model.ServiceAt(at, jobClass)!));

    /// <summary>
    /// A job that returns to the top of its one stack buries those beneath it, and jobs that move between two stacks stay
    /// in one order. A class can be passed if it has a stack where it meets only jobs that can step out of line.
    /// </summary>
    private bool IsStacked(int jobClass) =>
        _alwaysInLine.Contains(jobClass) && _model.Graph.StationsOf(jobClass).ToList() is var stations
        && stations.TrueForAll(at => _features[at].HasAny(Feature.Lifo | Feature.LifoPreemptive))
        && (stations.Count == 1 || stations.TrueForAll(at => _model.Graph.ClassesAt(at).Count(_alwaysInLine.Contains) > 1));
}
