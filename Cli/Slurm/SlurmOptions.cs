using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>The options that send a sweep to Slurm.</summary>
internal sealed class SlurmOptions(Command command)
{
    private readonly Option _tasks =
        command.Value("--slurm", "N", "Run as a Slurm job array of N shards, wait for it, and merge. Needs --out.");

    private readonly Option[] _named =
    [
        command.Value("--partition", "NAME", "The Slurm partition."),
        command.Value("--time", "LIMIT", "The time limit of each task, as Slurm writes it: 90 or 1:30:00."),
        command.Value("--account", "NAME", "The Slurm account to charge."),
    ];

    private readonly Option _other =
        command.Values("--sbatch", "KEY=VALUE", "Any other option of sbatch, such as mem=4G. Repeatable.");
    private readonly Option _dryRun = command.Flag("--dry-run", "Print the batch script, and submit nothing.");

    /// <summary>Null without --slurm.</summary>
    public SlurmRequest? Read(Invocation call)
    {
        if (call.Read(_tasks, Quantity.SmallCount) is not { } tasks)
        {
            return Array.Find([.. _named, _other, _dryRun], call.Has) is { } stray
                ? throw new ModelException($"{stray.Name} is for a sweep on Slurm. Pass --slurm N too, or leave it out.")
                : null;
        }

        var named = _named.SelectMany(option => call.ReadAll(option, value => Directive.Parse($"{option.Name}={value}")));
        return tasks > 0
            ? new(tasks, [.. named, .. call.ReadAll(_other, Directive.Parse)], call.Has(_dryRun))
            : throw new ModelException("--slurm is 0. Pass the number of tasks, 1 or more.");
    }
}

/// <summary>What the user asks of Slurm.</summary>
internal sealed record SlurmRequest(int Tasks, IReadOnlyList<Directive> Directives, bool IsDryRun);
