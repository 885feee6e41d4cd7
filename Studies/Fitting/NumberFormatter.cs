using System.Globalization;

namespace Sojourn.Studies;

/// <summary>Writes numbers for a model file, rounded to some significant digits, in the units of a dimension.</summary>
internal sealed record NumberFormatter(Dimension Dimension, int Digits = 5)
{
    public string Number(double value) =>
        double.Parse(value.ToString($"G{Digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .ToString(CultureInfo.InvariantCulture).Replace('E', 'e');

    public string Size(double value) => Dimension switch
    {
        Dimension.Time => value is > 0 and < 1 ? $"{Number(value * 1000)}ms" : $"{Number(value)}s",
        Dimension.Data => $"{Number(value)}B",
        _ => Number(value),
    };

    public string Rate(double value) =>
        Dimension != Dimension.Time ? Number(value) : value < 1 ? $"{Number(value * 3600)}/h" : $"{Number(value)}/s";

    /// <summary>A time in a schedule, which is not rounded.</summary>
    public string Instant(double time)
    {
        var exact = this with { Digits = 15 };
        return Dimension != Dimension.Time || time % 60 != 0 ? exact.Size(time)
            : time % 3600 == 0 ? $"{exact.Number(time / 3600)}h"
            : $"\"{(int)time / 3600:00}:{(int)time / 60 % 60:00}\"";
    }

    /// <summary>A probability and its complement, which sum to 1 as written.</summary>
    public string Shares(double share)
    {
        var rounded = Math.Round((decimal)share, Digits);
        return Invariant($"{rounded}, {1 - rounded}");
    }
}
