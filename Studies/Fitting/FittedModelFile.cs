using System.Text.Encodings.Web;
using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>
/// Writes a fit as a model file for a folder, or for memory if that is null. The fit's own models are parsed from this text,
/// so they are exactly what the user gets.
/// </summary>
internal sealed class FittedModelFile(FitResult fit, string? folder)
{
    private readonly NumberFormatter _time = new(fit.Log.InSeconds ? Dimension.Time : Dimension.None);

    public Model Build(bool replay)
    {
        var files = new DataFiles(folder: "");
        foreach (var log in fit.Classes.Select(jobs => jobs.Log))
        {
            files.Keep(KeysOf(log, hasArrivals: true), log);
            files.Keep(KeysOf(log, hasArrivals: false), log);
        }

        return ModelReader.Read(YamlText.Parse(Text(replay), file: ""), files);
    }

    public string Text(bool replay)
    {
        var name = Path.GetFileName(fit.Log.Path);
        string[] lines =
        [
            $"# {(replay ? "A replay of" : "Fitted to")} {Scalar(name)}: {fit.Log.Jobs} jobs, "
            + $"at {_time.Rate(fit.Arrivals.Rate)} on average.",
            "format: 1",
            $"name: {Scalar(replay ? $"Replay of {name}" : $"Fit to {name}")}",
            "stations:",
            "  queue:",
            .. Indent(4, [.. Servers(), .. Speed(), .. replay && fit.Service is not null ? [] : Service()]),
            "classes:",
            .. fit.Classes.SelectMany(
                jobs => Indent(4, replay ? Replay(jobs.Log) : Arrivals(jobs)).Prepend($"  {Scalar(jobs.Name)}:")),
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static IEnumerable<string> Indent(int spaces, IEnumerable<string> lines) =>
        lines.Select(line => new string(' ', spaces) + line);

    /// <summary>Users' text as a YAML value or key that stays text, and on one line.</summary>
    private static string Scalar(string text) =>
        text is [var first, ..] and [.., not ' '] && char.IsLetter(first) && text != "null"
            && text.All(c => char.IsLetterOrDigit(c) || "_-./ ".Contains(c))
            ? text
            : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private LogKeys KeysOf(JobLog log, bool hasArrivals) =>
        new(
            folder is null ? log.Path : Path.GetRelativePath(folder, log.Path).Replace(Path.DirectorySeparatorChar, '/'),
            log.Options, hasArrivals);

    private IEnumerable<string> Servers()
    {
        if (fit.Load is { } load)
            yield return $"# The jobs keep {new NumberFormatter(Dimension.None, 3).Number(load)} servers busy on average.";
        yield return $"servers: {fit.Servers}";
    }

    private string[] Speed() => fit.Log switch
    {
        { WorkDimension: Dimension.Data } => [$"speed: {_time.Number(fit.Speed)}B/s"],
        { WorkDimension: Dimension.None, InSeconds: true, Work: not null } =>
            ["# The work that one server does in a second.", $"speed: {_time.Number(fit.Speed)}/s"],
        _ => fit.Speed == 1 ? [] : [$"speed: {_time.Number(fit.Speed)}"],
    };

    private string[] StandIn() =>
    [
        "# A stand-in, for the log shows no service times. Replace it.",
        $"service: exp(mean={_time.Size(0.8 / fit.Arrivals.Rate)})",
    ];

    private IEnumerable<string> Service() =>
        fit.Service is null ? StandIn()
        : fit.Log.Classes is null ? Service("service", fit.Classes[0])
        : Indent(2, fit.Classes.SelectMany(jobs => Service(Scalar(jobs.Name), jobs))).Prepend("service:");

    private string[] Service(string key, ClassFit jobs) => jobs.Service!.Chosen is { } candidate
        ? ["# The most likely distribution that fits the log.", $"{key}: {candidate.Text}"]
        : ["# No usual distribution fits, so this draws from the log's own values.",
            $"{key}: {Scalar(KeysOf(jobs.Log, hasArrivals: false).AsEmpirical())}"];

    private IEnumerable<string> Arrivals(ClassFit jobs)
    {
        var arrivals = fit.Arrivals;
        var remark = arrivals.Pattern switch
        {
            ArrivalPattern.Poisson => "# The arrivals are Poisson.",
            ArrivalPattern.PoissonByPeriod => "# The arrivals are Poisson within each period.",
            _ => "# The arrivals are NOT Poisson, and this is only a sketch of them. "
                + $"{OptionNames.Replay} uses the real ones.",
        };
        return arrivals.Cycle > 1
            ? [remark, "arrival_rate:", .. Indent(2, Schedule(new(jobs.Log.Times, arrivals.Window, arrivals.Cycle)))]
            : arrivals.IsPoisson || jobs.Log.Jobs < 10 ? [remark, $"arrival_rate: {_time.Rate(jobs.ArrivalRate)}"]
            : [remark, $"interarrival: {Renewal(jobs)}"];
    }

    /// <summary>Independent gaps with the log's mean and variance.</summary>
    private string Renewal(ClassFit jobs)
    {
        var scv = TimestampRounding.ScvOf(jobs.Log.Times, TimestampRounding.Undo(jobs.Log.Times, fit.Arrivals.Resolution));
        var mean = _time.Size(1 / jobs.ArrivalRate);
        return scv == 0
            ? $"const({mean})"
            : $"{(scv > 1 ? "hyperexp" : "gamma")}(mean={mean}, cv={_time.Number(Math.Sqrt(scv))})";
    }

    private IEnumerable<string> Schedule(RateProfile profile)
    {
        var length = fit.Arrivals.PeriodLength;
        var isWeek = profile.Cycle > fit.Arrivals.Window.Cycles[0];
        yield return $"every: {_time.Instant(profile.Cycle * length)}"
            + $"{(isWeek && fit.Log.Origin > 0 ? "  # from Monday" : "")}";
        yield return "from:";
        for (var period = 0; period < profile.Cycle; period++)
        {
            if (period == 0 || profile.LastingRateOf(period) != profile.LastingRateOf(period - 1))
                yield return $"  {_time.Instant(period * length)}: {_time.Rate(profile.LastingRateOf(period))}";
        }
    }

    private IEnumerable<string> Replay(JobLog log) =>
    [
        "# One sample path: what would have happened to these very jobs.",
        "replay:",
        .. KeysOf(log, hasArrivals: true).Written.Select(key => $"  {key.Key}: {Scalar(key.Value)}"),
        .. log.Options.Where.Count == 0
            ? []
            : log.Options.Where.Select(test => $"    {Scalar(test.Key)}: {Scalar(test.Value)}").Prepend("  where:"),
    ];
}
