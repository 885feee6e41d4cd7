namespace Sojourn.Models;

public sealed partial record Metric
{
    /// <summary>Reads text such as <c>wait</c> or <c>wait_tail(0.5)</c>. A time with a unit becomes seconds.</summary>
    /// <exception cref="ModelException">The text is not a metric.</exception>
    public static Metric Parse(string text) => Parse(text, inSeconds: null);

    /// <summary>Reads a metric whose time has a unit if and only if the model has; null accepts either.</summary>
    internal static Metric Parse(string text, bool? inSeconds)
    {
        var units = new Units(inSeconds);
        var call = CallSyntax.Parse(text);
        var bare = new Metric(Keyword.Choose("metric", call.Name, Enum.GetValues<MetricKind>(), kind => [NameOf(kind)]));
        string Argument(string example) =>
            call.Arguments is [var only]
                ? only.Value
                : throw new ModelException(
                    $"The metric {Quantity.Quote(text)} needs one argument, as in \"{bare.Name}({example})\".");

        return bare.Kind switch
        {
            _ when bare.IsAtTime => new(bare.Kind, units.Time(Argument(units.InSeconds ? "20s" : "0.5"))),
            MetricKind.SojournQuantile or MetricKind.WaitQuantile =>
                Quantity.Share(Argument("0.95")) is > 0 and < 1 and var q
                ? new(bare.Kind, q)
                : throw new ModelException($"{Quantity.Quote(text)} is not a quantile. Use a level above 0 and below 1."),
            MetricKind.Occupancy or MetricKind.OccupancyTail or MetricKind.ArrivalOccupancy =>
                new(bare.Kind, Quantity.SmallCount(Argument("3"))),
            _ when call.Arguments.Count == 0 => bare,
            _ => throw new ModelException($"The metric {Quantity.Quote(text)} takes no argument. Write {bare.Name}."),
        };
    }
}
