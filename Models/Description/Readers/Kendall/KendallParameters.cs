namespace Sojourn.Models;

/// <summary>The rates or distributions that go with Kendall notation, as text.</summary>
internal sealed record KendallParameters(
    string? ArrivalRate = null, string? Interarrival = null, string? ServiceRate = null, string? Service = null)
{
    /// <summary>The text for each model key that is given.</summary>
    public Dictionary<string, string> Given()
    {
        var given = new Dictionary<string, string>();
        AddEither("arrivals", "arrival_rate", ArrivalRate, "interarrival", Interarrival);
        AddEither("service", "service_rate", ServiceRate, "service", Service);
        return given;

        void AddEither(string subject, string rateKey, string? rate, string otherKey, string? other)
        {
            if (rate is not null && other is not null)
            {
                throw new ModelException(
                    $"{OptionNames.OfKey(rateKey)} and {OptionNames.OfKey(otherKey)} both set the {subject}. "
                    + "Pass just one.");
            }
            if ((rate ?? other) is { } text)
                given[rate is null ? otherKey : rateKey] = text;
        }
    }
}
