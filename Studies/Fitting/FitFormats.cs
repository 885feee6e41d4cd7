using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>What <c>sojourn fit</c> prints as JSON and CSV.</summary>
public static class FitFormats
{
    /// <summary>The figures of the log, the tests, the candidate laws and the waits.</summary>
    public static string ToJson(this FitResult fit) => Json.Document(json =>
    {
        var arrivals = fit.Arrivals;
        json.WriteString("time_unit", fit.Log.InSeconds ? "s" : null);
        foreach (var (name, value) in Headline(fit))
            json.Number(name, value);
        json.WriteBoolean("poisson", arrivals.IsPoisson);
        json.WriteString("pattern", JsonNamingPolicy.SnakeCaseLower.ConvertName(arrivals.Pattern.ToString()));
        json.Numbers("interarrival_autocorrelation", arrivals.Gaps.Autocorrelation);
        json.Numbers("service_autocorrelation", fit.Service?.Values.Autocorrelation ?? []);
        json.Objects("rate_by_period", arrivals.ByPeriod, period =>
        {
            json.Number("from", period.Period.From);
            json.Number("to", period.Period.To);
            json.Number("arrivals", period.Arrivals);
            json.Number("rate", period.Rate);
        });
        json.Laws(fit.Service);
        json.Objects("classes", fit.Log.Classes is null ? [] : fit.Classes, jobs =>
        {
            json.WriteString("class", jobs.Name);
            foreach (var (name, value) in Figures(jobs.Log.Jobs, jobs.ArrivalRate, jobs.Service))
                json.Number(name, value);
            json.Laws(jobs.Service);
        });
        json.Strings("notes", fit.Log.Notes);
        json.Strings("warnings", fit.Warnings);
    });

    /// <summary>One row with the single figures of the JSON.</summary>
    public static string ToCsv(this FitResult fit) => Csv.Text(
    [
        [.. Headline(fit).Select(figure => figure.Name), "poisson", "service"],
        [.. Headline(fit).Select(figure => (object?)figure.Value), fit.Arrivals.IsPoisson, NameOfLaw(fit.Service)],
    ]);

    private static (string Name, double? Value)[] Figures(int rows, double rate, ServiceFit? service) =>
    [
        ("rows", rows), ("arrival_rate", rate),
        ("service_mean", service?.Values.Mean), ("service_scv", service?.Values.Scv),
    ];

    private static (string Name, double? Value)[] Headline(FitResult fit) =>
    [
        .. Figures(fit.Log.Jobs, fit.Arrivals.Rate, fit.Service), ("interarrival_scv", fit.Arrivals.Gaps.Scv),
        ("unusable_rows", fit.Log.UnusableRows), ("filtered_rows", fit.Log.FilteredRows), ("load", fit.Load),
        ("servers", fit.Servers),
        ("replay_wait", fit.Waits?.Replay), ("fitted_wait", fit.Waits?.Fitted), ("erlang_c_wait", fit.Waits?.ErlangC),
        ("poisson_distance", fit.Arrivals.Test.Distance), ("poisson_p_value", fit.Arrivals.Test.PValue),
    ];

    private static string? NameOfLaw(ServiceFit? service) => service is null ? null : service.Chosen?.Text ?? "empirical";

    private static void Laws(this Utf8JsonWriter json, ServiceFit? service)
    {
        json.WriteString("service", NameOfLaw(service));
        json.Objects("candidates", service?.Candidates ?? [], law =>
        {
            json.WriteString("family", law.Family);
            json.WriteString("distribution", law.Text);
            json.Number("bic", law.Bic);
            json.Number("distance", law.Distance);
            json.WriteBoolean("fits", law.Fits);
        });
    }

    private static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
            json.WriteNumberValue(value);
        json.WriteEndArray();
    }
}
