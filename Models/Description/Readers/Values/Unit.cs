namespace Sojourn.Models;

/// <summary>A unit's size as a ratio, so that 20ms is the double nearest to 0.02.</summary>
internal readonly record struct Unit(Dimension Dimension, double Times, double Over = 1)
{
    public static Unit None => new(Dimension.None, 1);

    public static Unit Second => new(Dimension.Time, 1);

    public double ToBase(double value) => value * Times / Over;

    public decimal ToBaseExactly(decimal value) => Times == Over ? value : value * (decimal)Times / (decimal)Over;

    public static Unit Parse(string name) =>
        Find(name) ?? throw new ModelException(
            $"There is no unit \"{name}\". Use ns, us, ms, s, min, h or d for time, and B, kB, MB, bit, "
            + "kbit or Mbit for work.");

    public static Unit? Find(string name) => name.ToLowerInvariant() switch
    {
        "" => None,
        "ns" or "nanoseconds" => new(Dimension.Time, 1, 1e9),
        "us" or "µs" or "μs" or "microseconds" => new(Dimension.Time, 1, 1e6),
        "ms" or "msec" or "millis" or "milliseconds" => new(Dimension.Time, 1, 1e3),
        "s" or "sec" or "secs" or "second" or "seconds" => Second,
        "min" or "mins" or "minute" or "minutes" => new(Dimension.Time, 60),
        "h" or "hr" or "hrs" or "hour" or "hours" => new(Dimension.Time, 3600),
        "d" or "day" or "days" => new(Dimension.Time, 86400),
        _ => FindData(name),
    };

    // A lone b is refused: people write it for bits and for bytes.
    private static Unit? FindData(string name)
    {
        var power = "kmgt".IndexOf(char.ToLowerInvariant(name[0]), StringComparison.Ordinal) + 1;
        var isBinary = power > 0 && name.Length > 1 && name[1] is 'i' or 'I';
        var size = Math.Pow(isBinary ? 1024 : 1000, power);
        var stem = name[(isBinary ? 2 : Math.Sign(power))..];
        return (stem is "B" or "Bps" ? stem : stem.ToLowerInvariant()) switch
        {
            "B" or "byte" or "bytes" => new(Dimension.Data, size),
            "bit" or "bits" => new(Dimension.Data, size, 8),
            "Bps" => new(Dimension.DataRate, size),
            "bps" => new(Dimension.DataRate, size, 8),
            _ => null,
        };
    }
}
