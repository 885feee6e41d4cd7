namespace Sojourn.Cli;

/// <summary>Slurm's controller, as one sweep's folder deals with it. It needs no accounting database.</summary>
internal sealed class Controller(SlurmCommands commands, Polling polling, Terminal terminal, string folder)
{
    // Long enough for a controller to restart, or for its backup to take over.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10);

    // A busy controller may get to a request well after sbatch has given up on it.
    private static readonly TimeSpan LongestBacklog = TimeSpan.FromMinutes(1);

    private readonly string _logs = TaskLogs.FolderIn(folder);

    /// <summary>Every option is also an argument, since SBATCH_ variables override the script but not those.</summary>
    public Submission Submit(BatchScript script, IReadOnlyList<int> tasks)
    {
        var asked = script.Directives(tasks);
        var (tag, logs) = ($"sojourn-{Guid.NewGuid():N}", TaskLogs.Place(asked).ToList());
        var cluster = asked.ValueOf("clusters") ?? Variable("SLURM_CLUSTERS") ?? Variable("SBATCH_CLUSTERS");
        var job = new Submission(tag, script.Shards, TaskLogs.PatternIn(logs), cluster);
        foreach (var log in logs.Where(log => log.Key is "output" or "error"))
            TaskLogs.MakeFolder(log.Value!);

        // Of two options with one name, the later counts.
        Directive[] options = [.. asked, .. logs, new("comment", $"{asked.ValueOf("comment")} {tag}".TrimStart())];
        job.Save(folder);
        Reply reply;
        try
        {
            reply = Call("sbatch", ["--parsable", .. options.Select(option => option.Argument)], script.For(tasks));
        }
        catch (ModelException)
        {
            // sbatch never started, so the next try has no job to wait for.
            Submission.Forget(folder);
            throw;
        }

        // The answer is the last line, "id" or "id;cluster", after whatever the site prints.
        var answer = reply.Output.Trim().Split('\n')[^1].Split(';');
        if (reply.Status == 0 && IsId(answer[0]))
            return Keep(job with { Id = answer[0], Cluster = answer.ElementAtOrDefault(1) ?? cluster });
        if (reply.Status is 0 or > 128 || reply.Mentions("timed out", "timeout", "zero bytes", "connection", "unexpected"))
            return Recover(job, reply);
        Submission.Forget(folder);
        var remedy = reply.Mentions("job array", "MaxSubmit")
            ? $"Its {script.Shards} tasks may be past the cluster's MaxArraySize, or your limit on queued jobs. "
                + "Pass a smaller --slurm: each task then runs more points, and the result is the same."
            : "Pass --dry-run to see its script.";
        throw new ModelException($"Slurm did not take the job. {remedy}\n{reply.Text}");
    }

    /// <summary>
    /// The job with its id; null if Slurm does not know it. If it has no id yet and was submitted just now, another
    /// process's sbatch may still be at work, so it gets time to appear.
    /// </summary>
    public Submission? Find(Submission job) =>
        Await(job, job.Id is null ? LongestBacklog - Submission.AgeIn(folder) : TimeSpan.Zero);

    /// <summary>Each task's index, state and own job id.</summary>
    public List<string[]> Tasks(Submission job) => Ask(job, [$"--jobs={job.Id}", "--array", "--format=%K %T %A"]);

    public bool Cancel(Submission job) => Call("scancel", [.. On(job), job.Id!]).Status == 0;

    private static bool IsId(string word) => word.Length > 0 && word.All(char.IsAsciiDigit);

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is [_, ..] text ? text : null;

    private static string[] On(Submission job) => job.Cluster is null ? [] : [$"--clusters={job.Cluster}"];

    /// <summary>When the answer to sbatch is lost, the controller may have taken the job all the same.</summary>
    private Submission Recover(Submission job, Reply reply)
    {
        terminal.Warn($"sbatch gave no job id, but Slurm may have taken the job. Looking for it.\n{reply.Text}".Trim());
        return Await(job, LongestBacklog)
            ?? throw (polling.IsCancelled ? new OperationCanceledException() : new ModelException(
            "The job is not in the queue. Run the same command again: it looks once more before it submits."));
    }

    private Submission? Await(Submission job, TimeSpan longest)
    {
        var found = LookUp(job);
        if (found is null && longest > TimeSpan.Zero)
            polling.Until(() => (found = LookUp(job)) is not null, longest < LongestBacklog ? longest : LongestBacklog);
        return found;
    }

    /// <summary>It goes by the tag, since an id alone may have gone to another job.</summary>
    private Submission? LookUp(Submission job)
    {
        string[] among = job.Id is null ? ["--all", $"--user={Environment.UserName}"] : [$"--jobs={job.Id}"];
        return Ask(job, [.. among, "--format=%F %k"]).Find(row => row.Contains(job.Tag)) is [var id, ..]
            ? Keep(job with { Id = id })
            : null;
    }

    private Submission Keep(Submission job)
    {
        job.Save(folder);
        return job;
    }

    /// <summary>The words of each row of squeue. Silence is never taken to mean that a job has ended.</summary>
    private List<string[]> Ask(Submission job, string[] question)
    {
        Reply reply;

        // Slurm forgets a job some minutes after its end.
        bool Answers() => (reply = Call("squeue", [.. On(job), "--states=all", "--noheader", .. question])).Status == 0
            || reply.Mentions("Invalid job id");
        if (!Answers())
        {
            if (!polling.IsCancelled)
                terminal.Warn($"squeue does not answer. Trying for {LongestSilence.Minutes} minutes.\n{reply.Text}".Trim());
            if (!polling.Until(Answers, LongestSilence))
            {
                throw polling.IsCancelled ? new OperationCanceledException() : new ModelException(
                    $"squeue has not answered for {LongestSilence.Minutes} minutes. Job {job.Id ?? job.Tag} may still be "
                    + $"running. Run the same command again to go on waiting for it.\n{reply.Text}");
            }
        }

        var rows = reply.Output.Split('\n').Select(row => row.Trim().Split(' '));
        return [.. rows.Where(row => row is [[>= '0' and <= '9', ..], _, ..])];
    }

    private Reply Call(string program, string[] arguments, string input = "") =>
        commands.Call(program, arguments, Directory.CreateDirectory(_logs).FullName, input);
}
