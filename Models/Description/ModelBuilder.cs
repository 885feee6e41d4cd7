namespace Sojourn.Models;

/// <summary>Puts a <see cref="Model"/> together a part at a time.</summary>
/// <param name="name">A title for reports.</param>
public sealed class ModelBuilder(string? name = null)
{
    private readonly List<Station> _stations = [];
    private readonly List<(JobClass Class, Dictionary<string, Route> Routes)> _classes = [];

    /// <inheritdoc cref="Model.InSeconds"/>
    public bool InSeconds { get; init; }

    /// <summary>Adds a station.</summary>
    public ModelBuilder Station(Station station)
    {
        _stations.Add(station);
        return this;
    }

    /// <summary>Adds a class. The routes that follow are its own.</summary>
    public ModelBuilder Class(JobClass jobClass)
    {
        _classes.Add((jobClass, jobClass.Routes.ToDictionary()));
        return this;
    }

    /// <summary>Sends a share of the latest class's jobs from one station to another. Repeat it for each branch.</summary>
    public ModelBuilder Route(string from, string to, double probability = 1)
    {
        var earlier = LatestRoutes.GetValueOrDefault(from);
        if (earlier?.Policy is not null)
        {
            throw new ModelException(
                $"The route from \"{from}\" already has a policy. Give it a policy or branches, not both.");
        }

        LatestRoutes[from] = Models.Route.Split([.. earlier?.Stations.Zip(earlier.Probabilities!) ?? [], (to, probability)]);
        return this;
    }

    /// <summary>Sets the whole route of the latest class's jobs from a station.</summary>
    public ModelBuilder Route(string from, Route route) =>
        LatestRoutes.TryAdd(from, route)
            ? this
            : throw new ModelException($"The class already has a route from \"{from}\". Give it just one.");

    /// <summary>Checks the parts and makes the model.</summary>
    /// <exception cref="ModelException">A part is out of range, or the parts do not fit together.</exception>
    public Model Build() =>
        new(_stations, _classes.Select(jobs => jobs.Class with { Routes = jobs.Routes }))
        {
            Name = name,
            InSeconds = InSeconds,
        };

    private Dictionary<string, Route> LatestRoutes =>
        _classes.Count > 0
            ? _classes[^1].Routes
            : throw new ModelException("A route belongs to a class. Add the class first.");
}
