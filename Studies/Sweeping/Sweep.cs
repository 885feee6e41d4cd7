namespace Sojourn.Studies;

/// <summary>A model to run at every combination of some axes' values. It is immutable.</summary>
public sealed class Sweep
{
    private readonly Func<Coordinates, Model> _build;
    private readonly ModelSource? _source;

    /// <summary>A sweep of a Kendall string or model file, whose axes override its keys.</summary>
    /// <exception cref="ModelException">
    /// The model cannot be read, an axis is no key of it, or the grid is too large.
    /// </exception>
    public Sweep(string model, params IEnumerable<Axis> axes)
        : this(ModelSource.Open(model), axes)
    {
    }

    /// <summary>A sweep of the models that a function makes. It may be called on several threads at once.</summary>
    /// <exception cref="ModelException">Two axes have one key, or the grid is too large.</exception>
    public Sweep(Func<Coordinates, Model> model, params IEnumerable<Axis> axes)
        : this(model, null, axes)
    {
    }

    internal Sweep(ModelSource source, IEnumerable<Axis> axes)
        : this(at => Override(source, at).Build(), source, axes)
    {
    }

    private Sweep(Func<Coordinates, Model> build, ModelSource? source, IEnumerable<Axis> axes)
    {
        (_build, _source, Grid) = (build, source, new(axes));
        if (Grid.Axes.GroupBy(PathOf).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new ModelException(
                $"Two axes vary {repeated.Key}. Put all its values on one, as in {repeated.First().Key}=1,2,4.");
        }
    }

    internal Grid Grid { get; }

    /// <summary>
    /// The first well-formed model, which gives the sweep its units. If there is none, the first fault is thrown.
    /// </summary>
    internal Model FirstModel => field ??= FindFirstModel();

    /// <summary>The model's name. A Kendall string that an axis changes has none that fits all points.</summary>
    internal string? Name =>
        ModelException.OrNull(() => Build(Grid[Grid.Count - 1]).Name) is { } last && last != FirstModel.Name
            ? null
            : FirstModel.Name;

    /// <summary>
    /// A hash of what the points' models are made from, with the data files that the model or an axis names.
    /// </summary>
    internal string Fingerprint
    {
        get
        {
            var source = _source ?? throw new ModelException(
                "A folder cannot tell whether a function still makes the same models. "
                + "Sweep a Kendall string or a model file.");
            // A value that cannot be read fails only its own points, so it must not fail here.
            var overridden =
                from axis in Grid.Axes
                from value in axis.Values
                where value.Number is null || (!axis.IsSeed && source.PathOf(axis.Key).Contains("replay"))
                select ModelException.OrNull(() => source.Set(axis.Key, value.Text).Fingerprint);
            return Checksum.Hash(string.Join(' ', overridden.Prepend(source.Fingerprint)));
        }
    }

    /// <summary>A copy with one key of the model overridden at every point, as by <c>--set</c>.</summary>
    /// <exception cref="ModelException">The model has no such key, or is made by a function.</exception>
    public Sweep Set(string key, string value) =>
        _source is null
            ? throw new ModelException($"A function makes this sweep's models, so set {key} there.")
            : new(_source.Set(key, value), Grid.Axes);

    /// <summary>
    /// Runs each point as <c>Model.Run</c> would, all with one seed unless an axis varies it. A point that is unstable or
    /// fails is marked, and the rest go on. Verdicts allow for the number of points.
    /// </summary>
    /// <param name="options">
    /// For every point. Progress is told of the whole sweep, and cancelling keeps what is finished.
    /// </param>
    /// <param name="folder">Where to save each finished point. Points that it already holds are not run again.</param>
    /// <param name="shard">The share of the points to run and report; all by default.</param>
    /// <exception cref="ModelException">No point has a well-formed model, or the folder cannot be used.</exception>
    public SweepResult Run(RunOptions? options = null, string? folder = null, Shard? shard = null)
    {
        var manifest = Manifest.Of(this, options ?? new());
        return new SweepRun(this, manifest, folder is null ? null : SweepFolder.Claim(folder, manifest)).Run(shard);
    }

    internal Model Build(Coordinates at) => ModelException.Guard(() => _build(at));

    private static ModelSource Override(ModelSource source, Coordinates at) =>
        at.WithoutSeed.Pairs.Aggregate(source, (rest, pair) => rest.Set(pair.Axis.Key, pair.Value.Text));

    private string PathOf(Axis axis) =>
        axis.IsSeed ? "seed" : _source is null ? axis.Key : string.Join('.', _source.PathOf(axis.Key));

    private Model FindFirstModel()
    {
        ModelException? first = null;
        for (var index = 0; index < Grid.Count; index++)
        {
            try
            {
                return Build(Grid[index]);
            }
            catch (ModelException fault)
            {
                first ??= fault;
            }
        }

        throw first!;
    }
}
