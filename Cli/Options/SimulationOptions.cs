using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>All the options that make up a <see cref="RunOptions"/>.</summary>
internal sealed class SimulationOptions(Command command)
{
    private readonly QuestionOptions _question = new(command);
    private readonly Option _precision =
        command.Value("--precision", "SHARE", "The relative half-width to reach. Default: 1%.");
    private readonly Option _confidence =
        command.Value("--confidence", "SHARE", "The confidence of each interval. Default: 95%.");
    private readonly Option _jobs =
        command.Value("--jobs", "N", "A fixed budget of arriving jobs, such as 1e6, in place of a precision.");
    private readonly Option _maxJobs = command.Value("--max-jobs", "N", "A cap on the automatic budget.");
    private readonly Option _warmUp =
        command.Value("--warmup", "TIME", "The time to discard from each replication. Default: automatic.");
    private readonly Option _replications = command.Value("--replications", "N", "The number of independent replications.");
    private readonly Option _rareEvents =
        command.Flag("--rare-events", "Estimate a tiny p_block of M/G/c/K by importance sampling.");
    private readonly SeedOptions _seed = new(command);

    /// <summary>Times have units if and only if the model has.</summary>
    public RunOptions Read(Invocation call, bool inSeconds)
    {
        var options = _seed.Read(call, _question.Read(call, inSeconds));
        options = options with
        {
            Precision = call.Read(_precision, Quantity.Share) ?? options.Precision,
            Confidence = call.Read(_confidence, Quantity.Share) ?? options.Confidence,
            Jobs = call.Read(_jobs, text => Quantity.Count(text)),
            MaxJobs = call.Read(_maxJobs, text => Quantity.Count(text)),
            WarmUp = call.Read(_warmUp, text => Quantity.Time(text, inSeconds)),
            Replications = call.Read(_replications, Quantity.SmallCount),
            RareEvents = call.Has(_rareEvents),
        };
        options.Check();
        return options;
    }
}
