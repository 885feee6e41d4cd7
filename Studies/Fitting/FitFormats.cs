using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>What <c>sojourn fit</c> prints as JSON and CSV.</summary>
public static class FitFormats
{
    /// <summary>The figures of the log, the tests, the candidate distributions and the waits.</summary>
    public static string ToJson(this FitResult fit) => Json.Document(json =>
    {
        var arrivals = fit.Arrivals;
        json.WriteString("time_unit", fit.Log.InSeconds ? "s" : null);
        foreach (var (name, value) in Headline(fit))
            json.Number(name, value);
        json.WriteBoolean("poisson", arrivals.IsPoisson);
        json.Word("pattern", arrivals.Pattern);
        json.Array("interarrival_autocorrelation", arrivals.Gaps.Autocorrelation, json.WriteNumberValue);
        json.Array("service_autocorrelation", fit.Service?.Values.Autocorrelation ?? [], json.WriteNumberValue);
        json.Objects("rate_by_period", arrivals.ByPeriod, period =>
        {
            json.Number("from", period.Period.From);
            json.Number("to", period.Period.To);
            json.Number("arrivals", period.Arrivals);
            json.Number("rate", period.Rate);
        });
        json.Candidates(fit.Service);
        json.Objects("classes", fit.Log.Classes is null ? [] : fit.Classes, jobs =>
        {
            json.WriteString("class", jobs.Name);
            foreach (var (name, value) in CommonFields(jobs.Log.Jobs, jobs.ArrivalRate, jobs.Service))
                json.Number(name, value);
            json.Candidates(jobs.Service);
        });
        json.Strings("notes", fit.Log.Notes);
        json.Strings("warnings", fit.Warnings);
    });

    /// <summary>One row with the single figures of the JSON.</summary>
    public static string ToCsv(this FitResult fit) => Csv.Text(
    [
        [.. Headline(fit).Select(figure => figure.Name), "poisson", "service"],
        [.. Headline(fit).Select(figure => (object?)figure.Value), fit.Arrivals.IsPoisson, NameOf(fit.Service)],
    ]);

    private static (string Name, double? Value)[] CommonFields(int rows, double rate, ServiceFit? service) =>
    [
        ("rows", rows), ("arrival_rate", rate),
        ("service_mean", service?.Values.Mean), ("service_scv", service?.Values.Scv),
    ];

    private static (string Name, double? Value)[] Headline(FitResult fit) =>
    [
        .. CommonFields(fit.Log.Jobs, fit.Arrivals.Rate, fit.Service), ("interarrival_scv", fit.Arrivals.Gaps.Scv),
        ("unusable_rows", fit.Log.UnusableRows), ("filtered_rows", fit.Log.FilteredRows), ("load", fit.Load),
        ("servers", fit.Servers),
        ("replay_wait", fit.Waits?.Replay), ("fitted_wait", fit.Waits?.Fitted), ("erlang_c_wait", fit.Waits?.ErlangC),
        ("poisson_distance", fit.Arrivals.Test.Distance), ("poisson_p_value", fit.Arrivals.Test.PValue),
    ];

    private static string? NameOf(ServiceFit? service) => service is null ? null : service.Chosen?.Text ?? "empirical";

    private static void Candidates(this Utf8JsonWriter json, ServiceFit? service)
    {
        json.WriteString("service", NameOf(service));
        json.Objects("candidates", service?.Candidates ?? [], candidate =>
        {
            json.WriteString("family", candidate.Family);
            json.WriteString("distribution", candidate.Text);
            json.Number("bic", candidate.Bic);
            json.Number("distance", candidate.Distance);
            json.WriteBoolean("fits", candidate.Fits);
        });
    }
}
