using System.Text.Json;
using System.Text.Json.Nodes;

namespace Sojourn.Studies;

/// <summary>
/// Everything that a sweep's points depend on, which a folder keeps as sweep.json. The version counts because another may
/// draw other random numbers. The fingerprint, a hash of the model and its data files, is made only for a folder.
/// </summary>
internal sealed record Manifest(string Version, Lazy<string> Fingerprint, Grid Grid, RunOptions Options)
{
    public string? Name { get; init; }

    public string? TimeUnit { get; init; }

    /// <summary>The options that decide the results, as the command line names them.</summary>
    private IEnumerable<(string Key, JsonNode? Value)> Settings =>
    [
        ("seed", Options.Seed), ("precision", Options.Precision), ("confidence", Options.Confidence), ("jobs", Options.Jobs),
        ("max-jobs", Options.MaxJobs), ("until", Options.Until), ("at-time", Options.AtTime), ("warmup", Options.WarmUp),
        ("replications", Options.Replications), ("rare-events", Options.RareEvents),
        ("metric", new JsonArray([.. Options.Metrics.Select(metric => metric.ToString())])),
    ];

    public static Manifest Of(Sweep sweep, RunOptions options) =>
        new(Product.Version, new(() => sweep.Fingerprint), sweep.Grid, options.Check())
        {
            Name = sweep.Name,
            TimeUnit = sweep.FirstModel.InSeconds ? "s" : null,
        };

    /// <summary>Reads sweep.json. It throws as <see cref="JsonElement"/> does if a field is missing.</summary>
    public static Manifest Read(JsonElement json)
    {
        var (fingerprint, settings) = (json.Text("model") ?? "", json.GetProperty("settings"));
        var axes =
            json.GetProperty("axes").EnumerateArray()
                .Select(axis => new Axis(axis.Text("key") ?? "", Texts(axis, "values")));
        var options = new RunOptions
        {
            Seed = settings.GetProperty("seed").GetInt64(),
            Precision = settings.GetProperty("precision").GetDouble(),
            Confidence = settings.GetProperty("confidence").GetDouble(),
            Jobs = Given("jobs")?.GetInt64(),
            MaxJobs = Given("max-jobs")?.GetInt64(),
            Until = settings.Number("until"),
            AtTime = settings.Number("at-time"),
            WarmUp = settings.Number("warmup"),
            Replications = Given("replications")?.GetInt32(),
            RareEvents = settings.GetProperty("rare-events").GetBoolean(),
            Metrics = [.. Texts(settings, "metric").Select(text => Metric.Parse(text))],
        };
        return new(json.Text("version") ?? "", new(fingerprint), new(axes), options)
        {
            Name = json.Text("name"),
            TimeUnit = json.Text("time_unit"),
        };

        JsonElement? Given(string key) =>
            settings.GetProperty(key) is { ValueKind: not JsonValueKind.Null } value ? value : null;
    }

    public string ToJson() => Json.Document(json =>
    {
        json.WriteString("version", Version);
        json.WriteString("model", Fingerprint.Value);
        json.WriteString("name", Name);
        json.WriteString("time_unit", TimeUnit);
        json.Objects("axes", Grid.Axes, axis =>
        {
            json.WriteString("key", axis.Key);
            json.Strings("values", axis.Values.Select(value => value.Text));
        });
        json.WritePropertyName("settings");
        new JsonObject(Settings.ToDictionary()).WriteTo(json);
    });

    /// <summary>How a stored manifest differs, as words that follow "was made"; null if its points can be reused.</summary>
    public string? Mismatch(Manifest stored)
    {
        if (stored.Version != Version)
            return $"by version {stored.Version} of Sojourn, and this is {Version}";
        var axes = stored.Grid.Axes.Select(Spell).ToList();
        if (!axes.SequenceEqual(Grid.Axes.Select(Spell)))
            return $"with other settings: its axes are {string.Join(" and ", axes.Select(Quantity.Quote))}";
        if (stored.Fingerprint.Value != Fingerprint.Value)
            return "from another model, or from other data files";
        return stored.Settings
            .Zip(Settings, (then, now) => (then.Key, Then: Spell(then.Value), Now: Spell(now.Value)))
            .Where(setting => setting.Then != setting.Now)
            .Select(setting =>
                $"with other settings: {OptionNames.OfWords(setting.Key)} was {setting.Then}, and is now {setting.Now}")
            .FirstOrDefault();
    }

    private static string Spell(Axis axis) => $"{axis.Key}={string.Join(',', axis.Values)}";

    private static string Spell(JsonNode? setting) =>
        setting is null or JsonArray { Count: 0 } ? "not given" : setting.ToJsonString();

    private static IEnumerable<string> Texts(JsonElement json, string name) =>
        json.GetProperty(name).EnumerateArray().Select(item => item.GetString() ?? "");
}
