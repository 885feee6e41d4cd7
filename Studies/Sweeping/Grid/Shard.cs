namespace Sojourn.Studies;

/// <summary>
/// One share of a sweep: the points whose number leaves <see cref="Index"/> when divided by <see cref="Count"/>.
/// </summary>
public sealed record Shard
{
    /// <summary>The share of this index, from 0, among so many.</summary>
    /// <exception cref="ModelException">The index is not from 0 to one less than the count.</exception>
    public Shard(int index, int count) =>
        (Index, Count) = index >= 0 && index < count
            ? (index, count)
            : throw new ModelException(
                $"There is no shard {index}/{count}. Shards count from 0, so three are 0/3, 1/3 and 2/3.");

    /// <summary>Which share it is, from 0.</summary>
    public int Index { get; }

    /// <summary>How many shares there are.</summary>
    public int Count { get; }

    internal static Shard Parse(string text) =>
        text.Split('/') is [var index, var count]
            ? new(Quantity.SmallCount(index), Quantity.SmallCount(count))
            : throw new ModelException($"{Quantity.Quote(text)} is not I/N. Write 0/3 for the first of three shards.");

    internal static Shard Holding(int point, int count) => new(point % count, count);

    internal bool Holds(int point) => this == Holding(point, Count);
}
