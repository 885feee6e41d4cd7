namespace Sojourn.Cli;

/// <summary>Submits the shards that a folder lacks, or finds the job that is at work on them, and waits for it.</summary>
internal sealed class SlurmSweep(Terminal terminal, SweepFolder folder, SlurmCommands commands, Polling polling)
{
    private const int MostFailuresNamed = 10;

    // An NFS client may keep a stale listing of a folder for 60 s (acdirmax).
    private static readonly TimeSpan LongestFileDelay = TimeSpan.FromSeconds(90);

    private readonly Controller _controller = new(commands, polling, terminal, folder.Location);

    public SweepResult Run(BatchScript script)
    {
        var result = folder.ReadAll();
        if (result.IsComplete)
            return result;
        folder.CheckWritable();
        if (Submission.Read(folder.Location) is { } earlier)
        {
            var old = _controller.Find(earlier) is { } found ? new JobArray(_controller, found, folder.Location) : null;
            if (old is not null && old.IsActive())
            {
                terminal.Note($"Job {old.Id} is still at work on this folder. Waiting for it, and submitting nothing.");
                return Follow(old, result.Points.Count);
            }

            result = old is null ? folder.ReadAll() : AwaitFiles(old);
            if (result.IsComplete || polling.IsCancelled)
                return result;
        }

        var tasks = Unfinished(result, script.Shards);
        var job = new JobArray(_controller, _controller.Submit(script, tasks), folder.Location);
        terminal.Note(
            $"Submitted job {job.Id}, with {Digits.Count(tasks.Count, "task")}. Logs go to \"{job.LogOf(null)}\".");
        return Follow(job, result.Points.Count);
    }

    private static List<int> Unfinished(SweepResult result, int shards) =>
    [
        .. result.Points.Index().Where(point => !point.Item.IsFinished)
            .Select(point => Shard.Holding(point.Index, shards).Index).Distinct().Order(),
    ];

    private SweepResult Follow(JobArray job, int total)
    {
        if (!ProgressBar.While(terminal, $"Job {job.Id}", bar => AwaitEnd(job, bar, total)))
        {
            if (job.Cancel())
            {
                Submission.Forget(folder.Location);
                terminal.Warn($"Cancelled job {job.Id}.");
            }
            else
            {
                terminal.Warn($"Job {job.Id} could not be cancelled. Try: scancel {job.Id}");
            }

            return folder.ReadAll();
        }

        var result = AwaitFiles(job);
        if (!polling.IsCancelled)
            ReportFailures(job, Unfinished(result, job.Shards));
        return result;
    }

    /// <summary>It is false after Ctrl+C. Without a bar, each tenth of the way gets a line.</summary>
    private bool AwaitEnd(JobArray job, ProgressBar bar, int total)
    {
        var saved = folder.PointFiles.Count();
        try
        {
            return polling.Until(HasEnded);
        }
        catch (OperationCanceledException)
        {
            return false;
        }

        bool HasEnded()
        {
            if (!job.IsActive())
                return true;
            var now = folder.PointFiles.Count();
            bar.Report(now, total);
            bar.Label = $"Job {job.Id}: {now} of {total} points";
            if (!terminal.ShowsProgress && 10 * now / total > 10 * saved / total)
                terminal.Note($"{bar.Label}.");
            saved = now;
            return false;
        }
    }

    /// <summary>On a shared file system, what a task wrote can appear here well after its end.</summary>
    private SweepResult AwaitFiles(JobArray job)
    {
        var result = folder.ReadAll();
        bool IsAnyLate() => Unfinished(result, job.Shards).Exists(task => job.EndingOf(task) switch
        {
            null or "COMPLETED" => true,
            "FAILED" => !TaskLogs.Find(job.LogOf(task)).Any(),
            _ => false,
        });
        bool HaveAppeared()
        {
            result = folder.ReadAll();
            return !IsAnyLate();
        }

        if (IsAnyLate())
        {
            terminal.Note($"Job {job.Id} has ended. Waiting up to {LongestFileDelay.TotalSeconds} s for its files.");
            polling.Until(HaveAppeared, LongestFileDelay);
        }

        if (!polling.IsCancelled)
            Submission.Forget(folder.Location);
        return result;
    }

    private void ReportFailures(JobArray job, List<int> tasks)
    {
        foreach (var task in tasks.Take(MostFailuresNamed))
        {
            var ended = job.EndingOf(task) is { } ending ? $"ended as {ending}" : "ended";
            var clue = TaskLogs.Find(job.LogOf(task)).ToList() switch
            {
                [] => $"It left no log at \"{job.LogOf(task)}\". Check that the nodes can write there.",
                [var log] when File.Exists(log) && File.ReadLines(log).LastOrDefault(line => line.Length > 0) is { } last =>
                    $"Its log, \"{log}\", ends:\n{last}",
                [var log] => $"Its log, \"{log}\", is empty.",
                _ => $"Its log is one of \"{job.LogOf(task)}\".",
            };
            terminal.Fail($"Task {task} of job {job.Id} {ended}, and some of its points are missing. {clue}");
        }

        if (tasks.Count > MostFailuresNamed)
            terminal.Fail($"{tasks.Count - MostFailuresNamed} more tasks failed.");
    }
}
