namespace Sojourn.Models;

/// <summary>The rates or distributions that go with Kendall notation, as text.</summary>
internal sealed record KendallParameters(
    string? ArrivalRate = null, string? Interarrival = null, string? ServiceRate = null, string? Service = null)
{
    /// <summary>Those that are given, each with the name of its option and its model key.</summary>
    public IEnumerable<(string Option, string Key, string Value)> Given() =>
    [
        .. OneOf(
            "arrivals",
            (nameof(ArrivalRate), "arrival_rate", ArrivalRate),
            (nameof(Interarrival), "interarrival", Interarrival)),
        .. OneOf("service", (nameof(ServiceRate), "service_rate", ServiceRate), (nameof(Service), "service", Service)),
    ];

    private static List<(string Option, string Key, string Value)> OneOf(
        string subject, params (string Member, string Key, string? Text)[] ways)
    {
        var given = ways.Where(way => way.Text is not null)
            .Select(way => (OptionNames.Of(way.Member), way.Key, way.Text!)).ToList();
        return given is [var (first, _, _), var (second, _, _)]
            ? throw new ModelException($"{first} and {second} both set the {subject}. Pass just one.")
            : given;
    }
}
