using static Sojourn.Cli.Tests.StandInSlurm;

namespace Sojourn.Cli.Tests;

/// <summary>The program as a process of its own, against stand-ins for Slurm's commands.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string Awkward = "a b'c\"d $(touch x) `touch x`; %j #";

    private static readonly string[] Sweep =
    [
        .. Shell.Split("sweep M/M/1 --service-rate 1 --vary arrival_rate=0.2:0.8:0.2 --jobs 2000 --format csv"),
        "--vary", $"name={Models.CallSyntax.Escape(Awkward)}",
    ];

    private readonly Scratch _scratch = new();
    private readonly StandInSlurm _slurm;

    public SlurmTests() => _slurm = new(_scratch);

    public void Dispose() => _scratch.Dispose();

    [UnixFact]
    public void A_failed_task_is_reported_and_only_it_is_submitted_again()
    {
        _slurm.Install(
            sbatch: $"{RunTask(0)}; echo 'out of memory' > slurm-7_1.out; {RunTask(2)}",
            squeue: "echo 0 COMPLETED; echo 1 OUT_OF_MEMORY");
        var first = Submit();

        Assert.Equal(2, first.Status);
        Assert.Contains("--array=0-2\n", _slurm.Script);
        Assert.Matches("Task 1 of job 7 ended as OUT_OF_MEMORY.*\n  out of memory", first.Error);
        Assert.Single(first.Lines, line => line.EndsWith(",pending", StringComparison.Ordinal));

        _slurm.Install(sbatch: RunTask(1), squeue: Forgotten);
        Assert.Equal(Shell.Run(Sweep, default).Out, Submit().Succeeded().Out);
        Assert.Contains("--array=1\n", _slurm.Script);
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "x", SearchOption.AllDirectories));
    }

    [UnixFact]
    public void Ctrl_C_cancels_the_job_that_a_killed_waiter_left()
    {
        _slurm.Install(squeue: Lists("PENDING"));
        using (var first = Start())
        {
            first.Await(() => _slurm.Calls("squeue").Length > 0);
            first.Kill();
        }

        var looks = _slurm.Calls("squeue").Length;
        using var second = Start();
        second.Await(() => _slurm.Calls("squeue").Length > looks + 2);
        second.PressCtrlC();

        Assert.Equal(130, second.Finish().Status);
        Assert.Single(_slurm.Calls("sbatch"));
        Assert.Equal(["7"], _slurm.Calls("scancel"));
    }

    [UnixFact]
    public void The_environment_gives_defaults_but_overrides_no_option_and_hides_no_job()
    {
        string[] harmful = ["SBATCH_WAIT", "SBATCH_ARRAY_INX", "SBATCH_OUTPUT", "SBATCH_ERROR"];
        string[] filters = ["SQUEUE_PARTITION", "SQUEUE_USERS", "SCANCEL_STATE", "SCANCEL_INTERACTIVE", "SLURM_CLUSTERS"];
        string[] names = ["SBATCH_ACCOUNT", "SBATCH_QOS", "SLURM_CONF", "DOTNET_ROOT", .. harmful, .. filters];
        _slurm.Install(squeue: Lists("PENDING"));
        using var child = Start(
            "--account mine --time 5 --sbatch mem=1G --sbatch output=mine/%a.log", [.. names.Select(name => (name, "1"))]);
        child.Await(() => _slurm.Calls("squeue").Length > 0);
        child.PressCtrlC();
        Assert.Equal(130, child.Finish().Status);

        var call = Assert.Single(_slurm.Calls("sbatch"));
        Assert.Contains("--array=0-2 --time=5 --account=mine --mem=1G", call);
        Assert.Contains($"{Path.GetFileName(_scratch.Folder)}/mine/%a.log", call);
        Assert.Contains("\nexport DOTNET_ROOT=1\n", _slurm.Script);
        Assert.Equal(harmful, names.Where(name => !_slurm.Variables("sbatch").Contains($"{name}=1")));
        Assert.Equal(filters, names.Where(name => !_slurm.Variables("squeue").Contains($"{name}=1")));
        Assert.Equal(filters, names.Where(name => !_slurm.Variables("scancel").Contains($"{name}=1")));
    }

    [UnixFact]
    public void A_missing_or_refusing_sbatch_is_explained()
    {
        Submit().Refused("Cannot run sbatch", "--shard");
        _slurm.Install(sbatch: "echo 'invalid partition' >&2; exit 1");
        Submit().Refused("did not take the job", "invalid partition");
        Assert.Empty(_slurm.Calls("squeue"));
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

    // The PATH holds the stand-ins alone, so no test can reach a real cluster.
    private Child Start(string options = "", params (string, string)[] variables) => new(
        [.. Sweep, "--out", Awkward, "--slurm", "3", .. Shell.Split(options)],
        _scratch.Folder,
        [("PATH", _slurm.Programs), .. variables]);

    private Printed Submit()
    {
        using var child = Start();
        return child.Finish();
    }
}
