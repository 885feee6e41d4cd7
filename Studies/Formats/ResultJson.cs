using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>A result as JSON, and back without loss. It holds no timings, so one seed always gives the same bytes.</summary>
public static class ResultJson
{
    /// <summary>The document that <c>--format json</c> prints. What is unknown is null; infinity is "Infinity".</summary>
    public static string ToJson(this Result result) => Json.Document(json => json.Fields(result));

    /// <summary>Reads what <see cref="ToJson"/> wrote.</summary>
    /// <exception cref="ModelException">The text is not a result, or is in a later format.</exception>
    public static Result Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text.AsMemory().TrimStart('\ufeff'));
            var format = document.RootElement.GetProperty("format").GetInt32();
            return format == Json.Format
                ? Read(document.RootElement)
                : throw new ModelException(
                    $"The result is in format {format}, and this version reads {Json.Format}. Update Sojourn.");
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new ModelException($"The text is not a whole result, as ToJson writes it: {fault.Message}", fault);
        }
    }

    /// <summary>All of a result's fields but "format", for a document that adds its own or holds several results.</summary>
    internal static void Fields(this Utf8JsonWriter json, Result result)
    {
        if (result.IsSimulated)
            json.WriteNumber("seed", result.Seed);
        else
            json.WriteNull("seed");
        json.WriteString("time_unit", result.TimeUnit);
        json.WriteNumber("jobs", result.Jobs);
        json.WriteNumber("events", result.Events);
        json.WriteBoolean("converged", result.Converged);
        json.Word("verdict", result.Verdict);
        json.Strings("warnings", result.Warnings);
        json.Number("confidence", result.IsSimulated ? result.Confidence : null);
        json.WriteNumber("replications", result.Replications);
        json.Number("warmup_time", result.WarmUpTime);
        json.WriteNumber("warmup_jobs", result.WarmUpJobs);
        json.WriteBoolean("interrupted", result.Interrupted);
        json.Objects("metrics", result.Rows, row => json.Fields(row));
        json.Objects("checks", result.Checks, check => json.Fields(check));
    }

    /// <summary>The fields that say what a row is about. Only a row by period has "period".</summary>
    internal static void Fields(this Utf8JsonWriter json, RowKey key)
    {
        json.WriteString("metric", key.Metric.Name);
        json.Number("at", key.Metric.At);
        json.WriteString("station", key.Station);
        json.WriteString("class", key.Class);
        if (key.Period is null)
            return;
        json.WriteStartObject("period");
        json.Number("from", key.Period.From);
        json.Number("to", key.Period.To);
        json.WriteEndObject();
    }

    /// <summary>Reads the fields of a result from an object that may have others.</summary>
    internal static Result Read(JsonElement json) => new()
    {
        Seed = json.GetProperty("seed") is { ValueKind: not JsonValueKind.Null } seed ? seed.GetInt64() : 0,
        TimeUnit = json.Text("time_unit"),
        Jobs = json.GetProperty("jobs").GetInt64(),
        Events = json.GetProperty("events").GetInt64(),
        Converged = json.GetProperty("converged").GetBoolean(),
        Verdict = ReadVerdict(json),
        Warnings = [.. json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetString() ?? "")],
        Confidence = json.Number("confidence") ?? 0,
        Replications = json.GetProperty("replications").GetInt64(),
        WarmUpTime = json.Number("warmup_time") ?? double.NaN,
        WarmUpJobs = json.GetProperty("warmup_jobs").GetInt64(),
        Interrupted = json.GetProperty("interrupted").GetBoolean(),
        Rows = [.. json.GetProperty("metrics").EnumerateArray().Select(ReadRow)],
        Checks = [.. json.GetProperty("checks").EnumerateArray().Select(ReadCheck)],
    };

    private static void Fields(this Utf8JsonWriter json, Row row)
    {
        json.Fields(row.Key);
        json.Number("estimate", row.Estimate);
        json.Number("low", row.Low);
        json.Number("high", row.High);
        json.Number("exact", row.Exact);
        json.WriteString("formula", row.Formula);
        json.Word("verdict", row.Verdict);
        if (row.InDoubt)
            json.Word("doubt", row.Doubt);
    }

    private static void Fields(this Utf8JsonWriter json, LawCheck check)
    {
        json.WriteString("law", check.Law);
        json.WriteString("station", check.Station);
        json.Number("left", check.Left);
        json.Number("right", check.Right);
        json.Word("verdict", check.Verdict);
    }

    private static Row ReadRow(JsonElement json) =>
        new(ReadMetric(json), json.Text("station"), json.Text("class"))
        {
            Period = json.TryGetProperty("period", out var period)
                ? new(period.GetProperty("from").GetDouble(), period.GetProperty("to").GetDouble())
                : null,
            Estimate = json.Number("estimate"),
            Low = json.Number("low"),
            High = json.Number("high"),
            Exact = json.Number("exact"),
            Formula = json.Text("formula"),
            Doubt = json.Doubt(),
            Verdict = ReadVerdict(json),
        };

    private static Metric ReadMetric(JsonElement json) =>
        Metric.Parse(Invariant($"{json.Text("metric")}({json.Number("at")})"));

    private static LawCheck ReadCheck(JsonElement json) => new(
        json.Text("law") ?? "", json.Text("station"), json.Number("left") ?? double.NaN, json.Number("right") ?? double.NaN,
        ReadVerdict(json) ?? Verdict.Inconclusive);

    private static Verdict? ReadVerdict(JsonElement json) =>
        json.Text("verdict") is { } word ? Keyword.Choose<Verdict>("verdict", word) : null;
}
