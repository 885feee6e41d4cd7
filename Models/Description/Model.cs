namespace Sojourn.Models;

/// <summary>
/// An immutable network of stations and the classes of jobs that visit them. A single queue is a network of one
/// station. A model that exists is well formed, though it may be overloaded.
/// </summary>
public sealed partial class Model
{
    private readonly Dictionary<string, int> _stationIndex = [];

    /// <summary>Checks the parts and keeps them.</summary>
    /// <exception cref="ModelException">A part is out of range, or the parts do not fit together.</exception>
    public Model(IEnumerable<Station> stations, IEnumerable<JobClass> classes)
    {
        Stations = [.. stations];
        Classes = [.. classes];
        ModelChecks.CheckParts(Stations, Classes);
        foreach (var station in Stations)
            _stationIndex[station.Name] = _stationIndex.Count;
        Graph = new VisitGraph(this);
        ModelChecks.CheckWhole(this);
    }

    /// <summary>A title for reports.</summary>
    public string? Name { get; init; }

    /// <summary>Whether times are in seconds. If not, they are in whatever unit the rates share.</summary>
    public bool InSeconds { get; init; }

    /// <summary>The stations, in the order given.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>The classes, in the order given.</summary>
    public IReadOnlyList<JobClass> Classes { get; }

    /// <summary>Warnings from reading its logs, such as rows that were left out.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    internal VisitGraph Graph { get; }

    internal ModelFeatures Features { get => field ??= new(this); set; }

    /// <summary>A copy in which <paramref name="station"/> replaces the one of its name.</summary>
    public Model With(Station station)
    {
        var index = IndexOf(station.Name);
        return With(Stations.Select((old, i) => i == index ? station : old), Classes);
    }

    /// <summary>A copy in which <paramref name="jobClass"/> replaces the one of its name.</summary>
    public Model With(JobClass jobClass)
    {
        var index = IndexOfClass(jobClass.Name);
        return With(Stations, Classes.Select((old, i) => i == index ? jobClass : old));
    }

    internal Model With(IEnumerable<Station> stations, IEnumerable<JobClass> classes) =>
        new(stations, classes) { Name = Name, InSeconds = InSeconds, Warnings = Warnings };

    internal int IndexOf(string station) =>
        _stationIndex.TryGetValue(station, out var index)
            ? index
            : throw new ModelException(Spelling.Unknown("station", station, _stationIndex.Keys));

    internal int IndexOfClass(string name)
    {
        for (var index = 0; index < Classes.Count; index++)
        {
            if (Classes[index].Name == name)
                return index;
        }

        throw new ModelException(Spelling.Unknown("class", name, Classes.Select(jobs => jobs.Name)));
    }
}
