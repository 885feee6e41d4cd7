namespace Sojourn.Cli.Tests;

/// <summary>
/// Against stand-ins for Slurm's commands, which run the real batch script. .ci/slurm tries the real Slurm.
/// </summary>
public sealed class SlurmTests : IDisposable
{
    private const string Awkward = "a b'c\"d $(touch x) `touch x`; %j #";

    private static readonly string[] Sweep =
    [
        .. Shell.Split("sweep M/M/1 --service-rate 1 --vary arrival_rate=0.2:0.8:0.2 --jobs 2000 --format csv"),
        "--vary", $"name={Models.Call.Escape(Awkward)}",
    ];

    private readonly Scratch _scratch = new();

    public SlurmTests() => Directory.CreateDirectory(_scratch.PathOf("bin"));

    public void Dispose() => _scratch.Dispose();

    [UnixFact]
    public void A_failed_task_is_reported_and_only_it_is_submitted_again()
    {
        Install(
            sbatch: $"{RunTask(0)}; echo 'out of memory' > slurm-7_1.out; {RunTask(2)}",
            squeue: "echo 0 COMPLETED; echo 1 OUT_OF_MEMORY");
        var first = Submit();

        Assert.Equal(2, first.Status);
        Assert.Contains("--array=0-2\n", Script);
        Assert.Matches("Task 1 of job 7 ended as OUT_OF_MEMORY.*\n  out of memory", first.Error);
        Assert.Single(first.Lines, line => line.EndsWith(",pending", StringComparison.Ordinal));

        Install(sbatch: RunTask(1), squeue: "echo 'Invalid job id specified' >&2; exit 1");
        Assert.Equal(Shell.Run(Sweep, default).Out, Submit().Succeeded().Out);
        Assert.Contains("--array=1\n", Script);
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "x", SearchOption.AllDirectories));
    }

    [UnixFact]
    public void Ctrl_C_cancels_the_job()
    {
        Install(sbatch: ":", squeue: "echo 0 PENDING; : > ../../asked");
        using var child = Start();
        child.Await(() => File.Exists(_scratch.PathOf("asked")));
        child.PressCtrlC();

        Assert.Equal(130, child.Finish().Status);
        Assert.Equal("7\n", File.ReadAllText(_scratch.PathOf("cancelled")));
    }

    [UnixFact]
    public void A_missing_or_refusing_sbatch_is_explained()
    {
        Submit().Refused("Cannot run sbatch", "--shard");
        Install(sbatch: "echo 'invalid partition' >&2; exit 1", squeue: ":");
        Submit().Refused("did not take the job", "invalid partition");
    }

    [Fact]
    public void A_dry_run_prints_the_script_and_makes_nothing()
    {
        var options = Shell.Split(
            "--slurm 9 --dry-run --threads 4 --partition long --time 1:30:00 --sbatch mem=4G --sbatch exclusive");
        string[] line = [.. Sweep, .. options, "--out", _scratch.PathOf("out")];
        var lines = Shell.Run([.. line, "--account", "a \"b\" #c"], default).Succeeded().Lines;

        Assert.Equal(
            [
                "job-name=sojourn", "array=0-3", "cpus-per-task=4", "partition=long", "time=1:30:00",
                "account=\"a \\\"b\\\" #c\"", "mem=4G", "exclusive",
            ],
            lines[1..9].Select(directive => directive.Replace("#SBATCH --", "")));
        Assert.Equal("  --shard \"$SLURM_ARRAY_TASK_ID/9\"", lines[^1]);
        Assert.False(Directory.Exists(_scratch.PathOf("out")));
        Shell.Run([.. line, "--account", "a\ntouch x"], default).Refused("--account", "control character");
    }

    private string Script => File.ReadAllText(_scratch.PathOf("script"));

    private static string RunTask(int task) => $"SLURM_ARRAY_TASK_ID={task} sh ../../script > slurm-7_{task}.out";

    private void Install(string sbatch, string squeue)
    {
        (string, string)[] programs =
        [
            ("sbatch", $"cat > ../../script; {sbatch}; echo 7"),
            ("squeue", squeue),
            ("scancel", "echo \"$@\" > ../../cancelled"),
        ];
        foreach (var (name, body) in programs)
        {
            var file = _scratch.Write($"bin/{name}", $"#!/bin/sh\nPATH=/usr/bin:/bin\n{body}\n");
            if (!OperatingSystem.IsWindows())
                File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    // The PATH holds the stand-ins alone, so no test can reach a real cluster.
    private Child Start() =>
        new([.. Sweep, "--out", Awkward, "--slurm", "3"], _scratch.Folder, ("PATH", _scratch.PathOf("bin")));

    private Printed Submit()
    {
        using var child = Start();
        return child.Finish();
    }
}
