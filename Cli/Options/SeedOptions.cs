using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>The options of every command that simulates.</summary>
internal sealed class SeedOptions(Command command)
{
    private readonly Option _seed = command.Value("--seed", "N", "Fixes every random number. Default: 1.");
    private readonly Option _threads = command.Value("--threads", "N", "Results do not depend on it. Default: all cores.");

    /// <summary>Sets the seed and the threads, and lets Ctrl+C cancel the run.</summary>
    public RunOptions Read(Invocation call, RunOptions? basis = null)
    {
        basis ??= new();
        return basis with
        {
            Seed = call.Read(_seed, text => Quantity.Count(text)) ?? basis.Seed,
            Threads = call.Read(_threads, Quantity.SmallCount),
            Cancellation = call.Cancellation,
        };
    }
}
