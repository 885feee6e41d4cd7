using Sojourn.Reports;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>Submits the shards that a folder lacks, waits for them, and reads the folder.</summary>
internal sealed class SlurmSweep(Invocation call, SweepFolder folder, BatchScript script)
{
    private const int MostFailuresNamed = 10;

    // Looks at the queue grow rarer, since everyone on the cluster shares its controller.
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private Terminal Terminal => call.Terminal;

    public SweepResult Run()
    {
        var before = folder.ReadAll();
        if (Unfinished(before) is not [_, ..] tasks)
            return before;
        folder.CheckWritable();
        var logs = Path.Join(folder.Location, "logs");
        var job = JobArray.Submit(script.For(tasks), logs);
        Terminal.Note($"Submitted job {job.Id}, with {Digits.Count(tasks.Count, "task")}. Their logs go to \"{logs}\".");
        ProgressBar.While(Terminal, $"Job {job.Id}", bar => Await(job, bar, before.Points.Count));
        if (call.Cancellation.IsCancellationRequested)
        {
            Terminal.Warn(
                job.Cancel() ? $"Cancelled job {job.Id}." : $"Job {job.Id} could not be cancelled. Try: scancel {job.Id}");
            return folder.ReadAll();
        }

        var after = folder.ReadAll();
        ReportFailures(job, Unfinished(after));
        return after;
    }

    private List<int> Unfinished(SweepResult result) =>
    [
        .. result.Points.Index().Where(point => !point.Item.IsFinished)
            .Select(point => Shard.Holding(point.Index, script.Shards).Index).Distinct().Order(),
    ];

    /// <summary>Returns the number of points saved. Without a bar, each tenth of the way gets a line.</summary>
    private int Await(JobArray job, ProgressBar bar, int total)
    {
        var saved = folder.PointFiles.Count();
        var pause = FirstPause;
        while (!call.Cancellation.WaitHandle.WaitOne(pause) && job.IsActive())
        {
            pause = pause < LongestPause ? 1.2 * pause : pause;
            var now = folder.PointFiles.Count();
            bar.Report(now, total);
            bar.Label = $"Job {job.Id}: {now} of {total} points";
            if (!Terminal.ShowsProgress && 10 * now / total > 10 * saved / total)
                Terminal.Note($"{bar.Label}.");
            saved = now;
        }

        return saved;
    }

    private void ReportFailures(JobArray job, List<int> tasks)
    {
        foreach (var task in tasks.Take(MostFailuresNamed))
        {
            var log = job.LogOf(task);
            var last = File.Exists(log) ? File.ReadLines(log).LastOrDefault(line => line.Length > 0) : null;
            var ended = job.EndingOf(task) is { } ending ? $"ended as {ending}" : "ended";
            var clue = last is null
                ? "It left no log. Check that the nodes can write to the folder."
                : $"Its log, \"{log}\", ends:\n{last}";
            Terminal.Fail($"Task {task} of job {job.Id} {ended}, and some of its points are missing. {clue}");
        }

        if (tasks.Count > MostFailuresNamed)
            Terminal.Fail($"{tasks.Count - MostFailuresNamed} more tasks failed.");
    }
}
