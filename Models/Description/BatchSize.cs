namespace Sojourn.Models;

/// <summary>The distribution of the number of jobs that arrive together, which is 1 or more.</summary>
public sealed class BatchSize
{
    private readonly double[] _cumulative;

    private BatchSize(double mean, int[] values, double[] probs)
    {
        (Mean, Values, Probs) = (mean, values, probs);
        _cumulative = probs.Length > 1 ? RandomStream.RunningSums(probs[..^1]) : [];
    }

    /// <summary>The mean number of jobs.</summary>
    public double Mean { get; }

    /// <summary>The possible sizes; empty for the geometric distribution.</summary>
    internal IReadOnlyList<int> Values { get; }

    internal IReadOnlyList<double> Probs { get; }

    internal bool IsGeometric => Values.Count == 0;

    internal bool IsSingle => Mean == 1;

    /// <summary>Always the same number.</summary>
    public static BatchSize Constant(int size) => new(Require.AtLeast(size, 1), [size], [1]);

    /// <summary>The geometric distribution on 1, 2, ….</summary>
    public static BatchSize Geometric(double mean)
    {
        if (!(mean >= 1 && mean <= 1e6))
            Require.Fail(nameof(mean), mean, "a number from 1 to 1000000");
        return new(mean, [], []);
    }

    /// <summary>Size <c>values[i]</c> with probability <c>probs[i]</c>.</summary>
    public static BatchSize Discrete(IReadOnlyList<int> values, IReadOnlyList<double> probs)
    {
        if (values.Count != probs.Count)
            Require.Fail("the number of probs", probs.Count, $"one for each of the {values.Count} values");
        var exact = Require.SumsToOne(probs);
        int[] sizes = [.. values.Select(value => Require.AtLeast(value, 1))];
        return new(sizes.Zip(exact, (size, p) => size * p).Sum(), sizes, exact);
    }

    /// <summary>The distribution as a model file writes it.</summary>
    public override string ToString() =>
        IsGeometric ? Invariant($"geometric(mean={Mean})")
        : Values.Count == 1 ? Invariant($"{Values[0]}")
        : $"discrete(values=[{string.Join(", ", Values)}], "
            + $"probs=[{string.Join(", ", Probs.Select(p => Invariant($"{p}")))}])";

    internal int Sample(RandomStream stream) =>
        IsGeometric ? 1 + (int)(stream.Exponential(1) / -Math.Log(1 - 1 / Mean)) : Values[stream.Pick(_cumulative)];
}
