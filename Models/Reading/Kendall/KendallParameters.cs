namespace Sojourn.Models;

/// <summary>The texts of --arrival-rate, --interarrival, --service-rate and --service.</summary>
internal sealed record KendallParameters(
    string? ArrivalRate = null, string? Interarrival = null, string? ServiceRate = null, string? Service = null)
{
    /// <summary>Those that are given, each with its option and its model key.</summary>
    public IEnumerable<(string Option, string Key, string Value)> Given()
    {
        if (ArrivalRate is not null && Interarrival is not null)
            throw new ModelException("--arrival-rate and --interarrival both set the arrivals. Pass just one.");
        if (ServiceRate is not null && Service is not null)
            throw new ModelException("--service-rate and --service both set the service. Pass just one.");
        if ((ArrivalRate ?? Interarrival) is { } arrivals)
        {
            yield return ArrivalRate is null
                ? ("--interarrival", "interarrival", arrivals)
                : ("--arrival-rate", "arrival_rate", arrivals);
        }

        if ((ServiceRate ?? Service) is { } service)
        {
            yield return ServiceRate is null
                ? ("--service", "service", service)
                : ("--service-rate", "service_rate", service);
        }
    }
}
