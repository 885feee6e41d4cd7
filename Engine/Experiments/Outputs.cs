namespace Sojourn.Engine;

/// <summary>The named numbers that one replication of an <see cref="Experiment"/> gives when it ends.</summary>
public sealed class Outputs : IStatistics
{
    private readonly Simulation _simulation;
    private readonly OrderedDictionary<string, Func<double>> _readers = [];
    private readonly List<Tally> _tallies = [];

    internal Outputs(Simulation simulation) => (_simulation = simulation).Track(this);

    /// <summary>Names an output that is read when the replication ends.</summary>
    public void Add(string name, Func<double> read)
    {
        if (!_readers.TryAdd(name, read))
            throw new SimulationException($"There are two outputs named \"{name}\". Give each its own name.");
    }

    /// <summary>Makes a tally that is reset after the warm-up, and whose mean is an output.</summary>
    public Tally Tally(string name)
    {
        var tally = new Tally();
        Add(name, () => tally.Mean);
        _tallies.Add(tally);
        return tally;
    }

    /// <summary>Makes a gauge whose time average after the warm-up is an output.</summary>
    public Gauge Gauge(string name, double value = 0)
    {
        var gauge = new Gauge(_simulation, value);
        Add(name, () => gauge.Mean);
        return gauge;
    }

    void IStatistics.Reset() => _tallies.ForEach(tally => tally.Reset());

    internal OrderedDictionary<string, double> Read() => _readers.Count == 0
        ? throw new SimulationException("The model has no outputs. Name one with Add, Tally or Gauge.")
        : new(_readers.Select(output => KeyValuePair.Create(output.Key, Finite(output.Key, output.Value()))));

    private static double Finite(string name, double value) => double.IsFinite(value)
        ? value
        : throw new SimulationException(
            Invariant($"Output \"{name}\" is {value}. If nothing was observed after the warm-up, run for longer."));
}
