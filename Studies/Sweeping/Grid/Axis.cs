using System.Globalization;
using static Sojourn.Models.Quantity;

namespace Sojourn.Studies;

/// <summary>A model key, or "seed", and the values that a sweep gives it.</summary>
public sealed class Axis
{
    /// <summary>An axis of numbers without units.</summary>
    /// <exception cref="ModelException">There are no values, or one is there twice.</exception>
    public Axis(string key, params IEnumerable<double> values)
        : this(key, values.Select(value => value.ToString(CultureInfo.InvariantCulture)))
    {
    }

    /// <summary>An axis of values as a model file would have them, such as "20ms", "ps" or "exp(mean=1)".</summary>
    /// <exception cref="ModelException">There are no values, too many, or one is empty or there twice.</exception>
    public Axis(string key, params IEnumerable<string> values)
    {
        Key = key;
        Values = [.. values.Take(Grid.MostPoints + 1).Select(text => new AxisValue(text))];
        if (Values.Count > Grid.MostPoints)
            throw Grid.TooLarge($"The axis {Quote(key)} has more values than that");
        if (Values.Count == 0 || Values.Any(value => value.Text.Length == 0))
            throw new ModelException($"The axis {Quote(key)} lacks a value. Write {key}=1,2,4 or {key}=1:10:1.");
        if (Values.GroupBy(Meaning).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new ModelException(
                $"The axis {Quote(key)} has the value {Quote(repeated.Last().Text)} twice. Give each once.");
    }

    /// <summary>The key, as <c>--set</c> takes it.</summary>
    public string Key { get; }

    /// <summary>The values, in order.</summary>
    public IReadOnlyList<AxisValue> Values { get; }

    /// <summary>Whether it varies the seed, so that its points are replications of one model.</summary>
    public bool IsSeed => Keyword.Same(Key, "seed");

    /// <summary>
    /// Reads what <c>--vary</c> takes: <c>arrival_rate=0.1:0.9:0.1</c>, <c>servers=1,2,4</c> or
    /// <c>service=const(1),gamma(mean=1, cv=1:3:0.5)</c>. A range includes its end if a step lands on it.
    /// </summary>
    /// <exception cref="ModelException">The text is malformed.</exception>
    public static Axis Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var values]
            ? new(key, CallSyntax.Items($"[{values}]").SelectMany(RangeSyntax.Expand))
            : throw new ModelException(
                $"{Quote(text)} is not KEY=VALUES. Write arrival_rate=0.1:0.9:0.1 or \"servers=1,2,4\".");

    private object Meaning(AxisValue value) => IsSeed ? Count(value.Text) : (object?)value.Number ?? value.Text;
}
