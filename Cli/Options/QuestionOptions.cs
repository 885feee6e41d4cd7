using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>What is asked of a model, by simulation or by formula: which metrics, and over what time.</summary>
internal sealed class QuestionOptions(Command command)
{
    private readonly Option _metric = command.Values(
        "--metric", "METRIC",
        "Report just these, such as wait, \"wait_tail(20s)\" or \"sojourn_quantile(0.99)\". Repeatable.");

    private readonly Option _until =
        command.Value("--until", "TIME", "Average from 0 to this time, in place of the steady state.");
    private readonly Option _atTime =
        command.Value("--at-time", "TIME", "Give the state at this time, in place of the steady state.");

    /// <summary>Times have units if and only if the model has.</summary>
    public RunOptions Read(Invocation call, bool inSeconds) => new()
    {
        Metrics = call.ReadAll(_metric, text => Metric.Parse(text, inSeconds)),
        Until = call.Read(_until, text => Quantity.Time(text, inSeconds)),
        AtTime = call.Read(_atTime, text => Quantity.Time(text, inSeconds)),
    };
}
