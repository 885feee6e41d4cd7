namespace Sojourn.Cli;

/// <summary>A submitted job array, and what has been seen of its tasks.</summary>
internal sealed class JobArray(Controller controller, Submission job, string folder)
{
    private static readonly string[] EndStates =
        ["COMPLETED", "FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED"];

    private readonly Dictionary<string, (string State, string? JobId)> _tasks = [];

    public string Id => job.Id!;

    public int Shards => job.Shards;

    /// <summary>Asks whether any task is still waiting or running.</summary>
    public bool IsActive()
    {
        var rows = controller.Tasks(job);
        foreach (var row in rows)
            _tasks[row[0]] = (row[1], row.ElementAtOrDefault(2));
        return rows.Exists(row => !EndStates.Contains(row[1]));
    }

    public bool Cancel() => controller.Cancel(job);

    /// <summary>How a task ended, such as TIMEOUT; null if that was never seen.</summary>
    public string? EndingOf(int task) =>
        _tasks.TryGetValue($"{task}", out var seen) && EndStates.Contains(seen.State) ? seen.State : null;

    /// <summary>The path of a task's log, with * for what is not known of it. Without a task, that of them all.</summary>
    public string LogOf(int? task) =>
        Path.Combine(TaskLogs.FolderIn(folder), TaskLogs.Expand(job.Log, symbol => ValueOf(symbol, task)));

    private string? ValueOf(char symbol, int? task) => symbol switch
    {
        'A' => Id,
        'a' => task is null ? null : $"{task}",

        // A task gets an id of its own when it starts.
        'j' when _tasks.TryGetValue($"{task}", out var seen) && seen.State != "PENDING" => seen.JobId,
        _ => null,
    };
}
