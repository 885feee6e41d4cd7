namespace Sojourn.Studies;

/// <summary>A place in a sweep: a value for each axis.</summary>
public sealed class Coordinates
{
    internal Coordinates(IReadOnlyList<Axis> axes, IReadOnlyList<AxisValue> values) => (Axes, Values) = (axes, values);

    /// <summary>The sweep's axes; for a pooled point, all but the seed.</summary>
    public IReadOnlyList<Axis> Axes { get; }

    /// <summary>The value on each of them.</summary>
    public IReadOnlyList<AxisValue> Values { get; }

    internal IEnumerable<(Axis Axis, AxisValue Value)> Pairs => Axes.Zip(Values);

    internal long? Seed =>
        Pairs.FirstOrDefault(pair => pair.Axis.IsSeed).Value is { } seed ? Quantity.Count(seed.Text) : null;

    internal Coordinates WithoutSeed =>
        new([.. Axes.Where(axis => !axis.IsSeed)], [.. Pairs.Where(pair => !pair.Axis.IsSeed).Select(pair => pair.Value)]);

    /// <summary>The number on the axis of this key, in seconds and bytes if it has a unit.</summary>
    /// <exception cref="ModelException">There is no such axis, or its value here is no number.</exception>
    public double this[string key] =>
        On(key) switch
        {
            null => throw new ModelException(Spelling.Unknown("axis", key, Axes.Select(axis => axis.Key))),
            var value =>
                value.Number
                    ?? throw new ModelException($"{key}={value} is not a number. Read its text in {nameof(Values)}."),
        };

    /// <summary>Such as "servers=2, arrival_rate=0.9".</summary>
    public override string ToString() => string.Join(", ", Pairs.Select(pair => $"{pair.Axis.Key}={pair.Value}"));

    internal AxisValue? On(string key) => Pairs.FirstOrDefault(pair => pair.Axis.Key == key).Value;
}
