namespace Sojourn.Studies;

/// <summary>What a sweep found. It is the same whether it ran whole, in shards or with stops.</summary>
public sealed class SweepResult
{
    internal SweepResult(Manifest manifest, IReadOnlyList<SweepPoint> points, IReadOnlyList<string> repairs)
    {
        (Manifest, Points, Repairs) = (manifest, points, repairs);
        Pools = manifest.Grid.HasSeedAxis ? [.. SeedPooling.Of(points, manifest)] : [];
    }

    /// <summary>The name of the model, if it has one that all points share.</summary>
    public string? Name => Manifest.Name;

    /// <summary>"s" if the model has units; null if it has none.</summary>
    public string? TimeUnit => Manifest.TimeUnit;

    /// <summary>The axes, in the order given.</summary>
    public IReadOnlyList<Axis> Axes => Manifest.Grid.Axes;

    /// <summary>The points, with the last axis running fastest. Those of other shards are left out.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>
    /// In a sweep over "seed", one point for each place on the other axes, which pools its finished seeds.
    /// </summary>
    public IReadOnlyList<SweepPoint> Pools { get; }

    /// <summary>Whether no point is pending or interrupted.</summary>
    public bool IsComplete => Points.All(point => point.IsFinished);

    /// <summary>
    /// Disagrees if any point or pool does; else agrees if all pools, or without them all points, that have a verdict do;
    /// else inconclusive. Null if none has a verdict.
    /// </summary>
    public Verdict? Verdict => Verdicts.Overall(
        Points.Concat(Pools).Select(point => point.Result?.Verdict), Summary.Select(point => point.Result?.Verdict));

    /// <summary>The errors and warnings of the points. Each is given once, with the places where it holds.</summary>
    public IReadOnlyList<string> Warnings => field ??=
    [
        .. from point in Points.Concat(Pools)
           from warning in point.Error is { } error ? [error] : point.Result?.Warnings ?? []
           group point.At by warning into places
           select $"{Where([.. places])}: {places.Key}",
    ];

    /// <summary>A sentence for each file of the folder that was damaged, and so was not used.</summary>
    public IReadOnlyList<string> Repairs { get; }

    internal Manifest Manifest { get; }

    /// <summary>The sweep that was run, for exact curves between the points; null for a folder that was loaded.</summary>
    internal Sweep? Source { get; init; }

    /// <summary>The points that answer the question: the pools if there are any.</summary>
    internal IReadOnlyList<SweepPoint> Summary => Pools.Count > 0 ? Pools : Points;

    /// <summary>
    /// The rows to show first: the metrics asked for, or else the model's mean sojourn, number present and losses.
    /// </summary>
    internal IReadOnlyList<RowKey> Headlines
    {
        get
        {
            if (field is not null)
                return field;
            var keys = Points.SelectMany(point => point.Result?.Rows ?? []).Select(row => row.Key).Distinct().ToList();
            return field = Manifest.Options.Metrics.Count > 0 ? keys : keys.FindAll(key =>
                key is { Class: null, Period: null } && key.Station == keys[0].Station
                && key.Metric.Kind is MetricKind.InSystem or MetricKind.Sojourn or MetricKind.PBlock or MetricKind.PAbandon);
        }
    }

    /// <summary>Reads what a sweep's folder holds, whichever version wrote it. Points that it lacks are pending.</summary>
    /// <exception cref="ModelException">It is not the folder of a sweep.</exception>
    public static SweepResult Load(string folder) => SweepFolder.Open(folder).ReadAll();

    private static string Where(List<Coordinates> places) =>
        places[0].Axes.Count == 0 ? "In the pool"
        : places.Count == 1 ? $"At {places[0]}"
        : $"At {places[0]} and {places.Count - 1} more";
}
