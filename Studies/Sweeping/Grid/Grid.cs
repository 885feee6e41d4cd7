namespace Sojourn.Studies;

/// <summary>Every combination of some axes' values, numbered from 0 with the last axis running fastest.</summary>
internal sealed class Grid
{
    public const int MostPoints = 100_000;

    public Grid(IEnumerable<Axis> axes)
    {
        Axes = [.. axes];
        if (Axes.Count == 0)
            throw new ModelException(
                $"A sweep needs an axis. Give at least one {OptionNames.Axis}, such as arrival_rate=0.1:0.9:0.1.");
        var count = Axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        Count = count <= MostPoints ? (int)count : throw TooLarge(Invariant($"These axes make {count:N0}"));
    }

    public IReadOnlyList<Axis> Axes { get; }

    public int Count { get; }

    public bool HasSeedAxis => Axes.Any(axis => axis.IsSeed);

    public Coordinates this[int index]
    {
        get
        {
            var values = new AxisValue[Axes.Count];
            for (var axis = values.Length - 1; axis >= 0; axis--)
            {
                (index, var place) = Math.DivRem(index, Axes[axis].Values.Count);
                values[axis] = Axes[axis].Values[place];
            }

            return new(Axes, values);
        }
    }

    public static ModelException TooLarge(string fact) =>
        new(Invariant($"A sweep has at most {MostPoints:N0} points. {fact}. Take longer steps, or split the sweep."));
}
