namespace Sojourn.Cli.Tests;

/// <summary>
/// Shell scripts in the place of sbatch, squeue and scancel, for job 7. They keep their arguments and environment, and
/// can run the real batch script. .ci/slurm tries the real Slurm.
/// </summary>
internal sealed class StandInSlurm(Scratch scratch)
{
    /// <summary>For squeue: Slurm has forgotten the job, or never had it.</summary>
    public const string Forgotten = "echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1";

    public string Programs { get; } = Directory.CreateDirectory(scratch.PathOf("bin")).FullName;

    public string Script => File.ReadAllText(scratch.PathOf("bin/script"));

    /// <summary>For squeue: the job is there, with tasks in these states.</summary>
    public static string Lists(params string[] states) =>
        $"""case "$*" in *%k*) echo 3 other; echo 7 $(cat "$HERE/comment");; *) """
        + string.Concat(states.Select((state, task) => $"echo {task} {state} {20 + task}; ")) + "esac";

    public static string RunTask(int task) => $"SLURM_ARRAY_TASK_ID={task} sh \"$HERE/script\" > slurm-7_{task}.out";

    public void Install(string sbatch = ":", string squeue = ":", string scancel = ":")
    {
        const string KeepJob = """
            cat > "$HERE/script"
            for word; do case $word in --comment=*) echo "${word#*=}" > "$HERE/comment"; esac; done
            """;
        Write("sbatch", $"{KeepJob}\n{sbatch}; echo 7");
        Write("squeue", squeue);
        Write("scancel", scancel);
    }

    /// <summary>The arguments of each call.</summary>
    public string[] Calls(string program) => Lines($"{program}.calls");

    /// <summary>The environment of the last call.</summary>
    public string[] Variables(string program) => Lines($"{program}.env");

    private string[] Lines(string name) =>
        File.Exists(Path.Join(Programs, name)) ? File.ReadAllLines(Path.Join(Programs, name)) : [];

    private void Write(string program, string body)
    {
        // A running script keeps the file that it has opened.
        File.Delete(Path.Join(Programs, program));
        var file = scratch.Write($"bin/{program}", $"""
            #!/bin/sh
            PATH=/usr/bin:/bin HERE='{Programs}'
            env > "$0.env"; printf '%s\n' "$*" >> "$0.calls"
            {body}

            """);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }
}
