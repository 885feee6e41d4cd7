using System.Globalization;

namespace Sojourn.Validation;

/// <summary>The draws for one purpose of one random model. They depend on nothing else.</summary>
internal sealed class Dice(long seed, int number, string purpose)
{
    private readonly RandomStream _stream = new(seed, number, purpose);

    /// <summary>To three digits, so that a model file is easy to read.</summary>
    public static double Round(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A probability over 1 counts as 1.</summary>
    public bool Chance(double probability) => _stream.Uniform() < probability;

    /// <summary>Both ends are included.</summary>
    public int Between(int least, int most) => least + _stream.Index(most - least + 1);

    /// <summary>Uniform on the log scale.</summary>
    public double Spread(double least, double most) => Round(least * Math.Pow(most / least, _stream.Uniform()));

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[_stream.Index(choices.Count)];

    public List<T> Shuffle<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => _stream.Uniform())];
}
