using Sojourn.Models;
using static Sojourn.Cli.Tests.StandInSlurm;

namespace Sojourn.Cli.Tests;

/// <summary>A slow controller, a slow file system and a lost waiter, on a clock that skips the pauses.</summary>
public sealed class SlurmWaitingTests : IDisposable
{
    private const string Sweep = "sweep M/M/1 --service-rate 1 --vary arrival_rate=0.2,0.4 --jobs 2000 --format csv";
    private const string Silent = "echo 'Unable to contact slurm controller (connect failure)' >&2; exit 1";
    private const string TimedOut = "echo 'submission failed: Socket timed out on send/recv operation' >&2; exit 1";

    private readonly Scratch _scratch = new();
    private readonly StandInSlurm _slurm;

    public SlurmWaitingTests() => _slurm = new(_scratch);

    private string Out => _scratch.PathOf("out");

    public void Dispose() => _scratch.Dispose();

    [UnixFact]
    public void Looks_start_at_a_few_seconds_and_grow_rarer()
    {
        _slurm.Install(squeue: Lists("RUNNING", "PENDING"));
        var clock = FinishingAt(3600);
        Submit(clock).Succeeded();

        Assert.Equal(clock.Wakings.Count, _slurm.Calls("squeue").Length);
        Assert.InRange(clock.Wakings[0], 2, 5);
        Assert.InRange(clock.Wakings.Count(second => second <= 60), 3, 6);
        Assert.Equal(30, clock.Wakings[^1] - clock.Wakings[^2], 0.01);
    }

    [UnixFact]
    public void A_controller_may_be_silent_for_minutes()
    {
        _slurm.Install(squeue: Silent);
        Assert.Contains("squeue does not answer", Submit(FinishingAt(540)).Succeeded().Error);
    }

    [UnixFact]
    public void Silence_ends_the_waiting_after_ten_minutes_and_never_leads_to_a_second_job()
    {
        _slurm.Install(squeue: Silent);
        foreach (var clock in new SkippingClock[] { new(), new() })
        {
            Assert.Matches("(?s)10 minutes. Job 7 may still be running.*same command.*connect failure", Refusal(clock));
            Assert.InRange(clock.Wakings[^1], 600, 640);
        }

        _slurm.Install(squeue: Lists("RUNNING", "RUNNING"));
        Assert.Contains("Job 7 is still at work", Submit(FinishingAt(100), "--slurm 1").Succeeded().Error);
        Assert.Single(_slurm.Calls("sbatch"));
        Assert.Null(Submission.Read(Out));
    }

    [UnixFact]
    public void An_earlier_job_that_has_ended_or_whose_id_is_now_anothers_is_replaced()
    {
        string[] answers = [Forgotten, Lists("TIMEOUT", "CANCELLED"), "echo 7 RUNNING"];
        foreach (var answer in answers)
        {
            _slurm.Install(squeue: Silent);
            Refusal(new());
            _slurm.Install(squeue: answer);
            Assert.Contains("Submitted job 7", Submit(FinishingAt(0)).Succeeded().Error);
            Directory.Delete(Out, recursive: true);
        }
    }

    [UnixFact]
    public void A_job_on_another_cluster_is_looked_for_there()
    {
        _slurm.Install(sbatch: "echo '7;west'; exit", squeue: Silent);
        Refusal(new());
        _slurm.Install(squeue: Lists("RUNNING"));
        Submit(FinishingAt(10)).Succeeded();
        Assert.All(_slurm.Calls("squeue"), call => Assert.Contains("--clusters=west", call));
    }

    [UnixFact]
    public void A_job_that_was_taken_in_spite_of_a_time_out_is_found()
    {
        _slurm.Install(TimedOut, $"[ -e seen ] || {{ : > seen; exit; }}; {Lists("RUNNING", "RUNNING")}");
        Assert.Contains("Submitted job 7", Submit(FinishingAt(100), "--slurm 2 --sbatch comment=mine").Succeeded().Error);
        Assert.Contains("--comment=mine sojourn-", Assert.Single(_slurm.Calls("sbatch")));
    }

    [UnixFact]
    public void A_job_that_shows_only_long_after_a_time_out_is_found_by_the_next_command()
    {
        _slurm.Install(TimedOut);
        Assert.Contains("Run the same command again", Refusal(new()));
        _slurm.Install(squeue: Lists("PENDING", "PENDING"));
        Submit(FinishingAt(100)).Succeeded();
        Assert.Single(_slurm.Calls("sbatch"));
    }

    [UnixFact]
    public void A_job_that_another_command_is_still_submitting_gets_time_to_appear()
    {
        _slurm.Install(TimedOut);
        Refusal(new());
        _slurm.Install(squeue: $"[ -e seen ] || {{ : > seen; exit; }}; {Lists("PENDING", "PENDING")}");
        Assert.Contains("still at work", Submit(FinishingAt(100)).Succeeded().Error);
        Assert.Single(_slurm.Calls("sbatch"));
    }

    [UnixFact]
    public void A_job_belongs_to_its_folder_under_any_name_but_not_to_a_copy()
    {
        _slurm.Install(squeue: Silent);
        Refusal(new());
        var (link, copy) = (_scratch.PathOf("link"), Directory.CreateDirectory(_scratch.PathOf("copy")).FullName);
        Directory.CreateSymbolicLink(link, Out);
        File.Copy(Path.Join(Out, "slurm.json"), Path.Join(copy, "slurm.json"));

        Assert.Equal(("7", null), (Submission.Read(link + "/").Id, Submission.Read(copy)));
    }

    [UnixFact]
    public void Files_may_appear_a_minute_after_their_task_has_ended()
    {
        foreach (var answer in new[] { Lists("COMPLETED", "COMPLETED"), Forgotten })
        {
            _slurm.Install(squeue: answer);
            Assert.Equal(Shell.Run(Sweep).Out, Submit(FinishingAt(65)).Succeeded().Out);
            Directory.Delete(Out, recursive: true);
        }
    }

    [UnixFact]
    public void Files_that_never_appear_are_reported()
    {
        _slurm.Install(squeue: Lists("COMPLETED", "FAILED"));
        var clock = new SkippingClock { DuringPause = second => WriteIf(second > 30, "out/logs/slurm-7_1.out") };
        var run = Submit(clock);

        Assert.Equal(2, run.Status);
        Assert.Matches("(?s)Task 0 of job 7 ended as COMPLETED.*left no log.*Task 1 .* FAILED.*the last word", run.Error);
        Assert.InRange(clock.Wakings[^1], 90, 130);
    }

    [UnixFact]
    public void A_log_is_found_where_the_user_sends_it()
    {
        (string Option, string File)[] cases =
        [
            ("output=HERE/a/%A_%a.txt", "a/7_1.txt"), ("out=HERE/b/%x-%j-%3a.txt", "b/sojourn-21-001.txt"),
            ("error=HERE/c/%N.%a.100%%", "c/node.1.100%"), ("chdir=HERE/d", "d/slurm-7_1.out"),
            ("output=HERE/e/all.txt", "e/all.txt"),
        ];
        _slurm.Install(squeue: Lists("CANCELLED", "FAILED"));
        foreach (var (option, file) in cases)
        {
            var clock = new SkippingClock { DuringPause = _ => WriteIf(true, file) };
            var run = Submit(clock, $"--slurm 2 --sbatch \"{option.Replace("HERE", _scratch.Folder)}\"");
            Assert.Contains($"Its log, \"{_scratch.PathOf(file)}\", ends:\n  the last word", run.Error);
            Assert.Equal(file == "e/all.txt", _slurm.Calls("sbatch")[^1].Contains("--open-mode=append"));
        }
    }

    [UnixFact]
    public void An_array_past_the_largest_size_has_a_remedy()
    {
        _slurm.Install("echo 'Batch job submission failed: Invalid job array specification' >&2; exit 1");
        Assert.Matches("MaxArraySize.*smaller --slurm", Refusal(new()));
        Assert.Null(Submission.Read(Out));
    }

    private void WriteIf(bool isDue, string log)
    {
        if (isDue)
            _scratch.Write(log, "the last word\n");
    }

    /// <summary>From that second on, the points are in the folder and the tasks have ended.</summary>
    private SkippingClock FinishingAt(double end) => new()
    {
        DuringPause = second =>
        {
            if (second < end)
                return;
            Shell.Run(Sweep, "--out", Out).Succeeded();
            _slurm.Install(squeue: Lists("COMPLETED", "COMPLETED"));
        },
    };

    private string Refusal(SkippingClock clock) => Assert.Throws<ModelException>(() => Submit(clock)).Message;

    private Printed Submit(SkippingClock clock, string options = "--slurm 2")
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        string[] arguments = [.. Shell.Split($"{Sweep} {options}"), "--out", Out];
        var command = new System.CommandLine.Command("sweep");
        var sweep = new SweepCommand(command, new(_slurm.Programs), clock);
        var status = sweep.Execute(new(arguments, command.Parse(arguments), new(output, error), () => default));
        return new((int)status, output.ToString(), error.ToString());
    }
}
