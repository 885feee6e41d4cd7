namespace Sojourn.Cli;

/// <summary>The script of a job array, each of whose tasks runs this program on one shard.</summary>
/// <param name="request">The number of shards, and the user's options for sbatch.</param>
/// <param name="arguments">What follows "sojourn" in each task, but for the shard.</param>
/// <param name="threads">The cores to ask for; without it, a task uses those that it is given.</param>
internal sealed class BatchScript(SlurmRequest request, IReadOnlyList<string> arguments, int? threads)
{
    public int Shards => request.Tasks;

    /// <summary>The words that start this program, whether it is a tool, one file, or an assembly under dotnet.</summary>
    private static string[] Self =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Join(AppContext.BaseDirectory, $"{typeof(App).Assembly.GetName().Name}.dll")]
            : [Environment.ProcessPath!];

    /// <summary>Whether a character means only itself, to the shell and to sbatch.</summary>
    public static bool IsPlain(char c) => char.IsAsciiLetterOrDigit(c) || "-_./:=,+@".Contains(c, StringComparison.Ordinal);

    /// <summary>The options of sbatch for these shards, given in rising order.</summary>
    public List<Directive> Directives(IReadOnlyList<int> tasks)
    {
        List<Directive> own = [new("job-name", "sojourn"), new("array", Ranges(tasks))];
        if (threads is not null)
            own.Add(new("cpus-per-task", $"{threads}"));
        return [.. own, .. request.Directives];
    }

    /// <summary>The script for those shards.</summary>
    public string For(IReadOnlyList<int> tasks)
    {
        // An installed tool finds .NET by this variable, which a task does not inherit under --export=NONE.
        string[] exports = Environment.GetEnvironmentVariable("DOTNET_ROOT") is [_, ..] root
            ? [$"export DOTNET_ROOT={Quote(root)}"]
            : [];
        string[] lines =
        [
            "#!/bin/sh",
            .. Directives(tasks).Select(directive => directive.ToString()),
            .. exports,
            $"cd {Quote(Environment.CurrentDirectory)} || exit",
            $"exec {string.Join(' ', Self.Concat(arguments).Select(Quote))} \\",
            $"  --shard \"$SLURM_ARRAY_TASK_ID/{Shards}\""
            + (threads is null ? " --threads \"${SLURM_CPUS_ON_NODE:-1}\"" : ""),
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Quote(string word) =>
        word.Length > 0 && word.All(IsPlain) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Such as 0-2,5. Neighbours are those whose distance from their place in the list is the same.</summary>
    private static string Ranges(IReadOnlyList<int> tasks) => string.Join(
        ',',
        tasks.Index().GroupBy(task => task.Item - task.Index, task => task.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
