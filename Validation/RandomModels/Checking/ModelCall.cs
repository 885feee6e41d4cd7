namespace Sojourn.Validation;

/// <summary>A command on a model file, as a user could give it.</summary>
/// <param name="Verb">run or solve.</param>
/// <param name="Files">The model file, and then its logs.</param>
/// <param name="Options">What is asked.</param>
/// <param name="InSeconds">Whether times need a unit.</param>
internal sealed record ModelCall(
    string Verb, IReadOnlyList<(string Name, string Text)> Files, RunOptions Options, bool InSeconds)
{
    public string Command
    {
        get
        {
            (string Flag, string? Value)[] question =
            [
                .. Options.Metrics.Select(metric => ("metric", Quoted(metric))),
                ("until", Time(Options.Until)), ("at-time", Time(Options.AtTime)),
            ];
            (string Flag, string? Value)[] budget =
            [
                ("warmup", Time(Options.WarmUp)), ("replications", Number(Options.Replications)),
                ("jobs", Number(Options.Jobs)), ("max-jobs", Number(Options.MaxJobs)),
                ("precision", Options.MaxJobs is null ? null : Number(Options.Precision)),
                ("seed", Invariant($"{Options.Seed}")),
            ];
            var flags = (Verb == "run" ? [.. question, .. budget] : question).Where(flag => flag.Value is not null);
            return $"sojourn {Verb} {Files[0].Name}{string.Concat(flags.Select(flag => $" --{flag.Flag} {flag.Value}"))}";
        }
    }

    private static string? Number(double? value) => value is null ? null : Invariant($"{value}");

    private string? Time(double? time) => time is null ? null : Number(time) + (InSeconds ? "s" : "");

    private string Quoted(Metric metric) =>
        metric.At is null ? metric.Name : $"\"{metric.Name}({(metric.IsAtTime ? Time(metric.At) : Number(metric.At))})\"";
}
