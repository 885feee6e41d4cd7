using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>A submitted job array, seen through sbatch, squeue and scancel. It needs no accounting database.</summary>
internal sealed class JobArray
{
    private const int MostFailedLooks = 10;

    private static readonly string[] EndStates =
        ["COMPLETED", "FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED"];

    private readonly string[] _cluster;
    private readonly string _logs;
    private readonly Dictionary<string, string> _endings = [];
    private int _failedLooks;

    private JobArray(string id, string[] cluster, string logs) => (Id, _cluster, _logs) = (id, cluster, logs);

    public string Id { get; }

    /// <summary>
    /// Submits from the folder of the logs, so that its name need not pass through Slurm's file name patterns.
    /// </summary>
    public static JobArray Submit(string script, string logs)
    {
        Directory.CreateDirectory(logs);
        var (succeeded, output, error) = Call("sbatch", ["--parsable"], logs, script);

        // The answer is the last line, "id" or "id;cluster", after whatever the site prints.
        var answer = output.Trim().Split('\n')[^1].Split(';');
        return succeeded && answer is [[_, ..] id, .. var cluster] && id.All(char.IsAsciiDigit)
            ? new(id, [.. cluster.Select(name => $"--clusters={name}")], logs)
            : throw new ModelException(
                $"Slurm did not take the job. Pass --dry-run to see its script.\n{(error + output).Trim()}");
    }

    /// <summary>
    /// Asks whether any task is still waiting or running. A busy controller may fail to answer a few times.
    /// </summary>
    public bool IsActive()
    {
        var (succeeded, output, error) =
            Call("squeue", [.. _cluster, $"--jobs={Id}", "--array", "--states=all", "--noheader", "--format=%K %T"], _logs);
        if (!succeeded)
        {
            // Slurm forgets a job some minutes after its end.
            if (error.Contains("Invalid job id", StringComparison.Ordinal))
                return false;
            return ++_failedLooks < MostFailedLooks ? true : throw new ModelException(
                $"squeue does not answer. Once job {Id} has ended, run the same command again.\n{error.Trim()}");
        }

        _failedLooks = 0;
        var tasks = output.Split('\n').Select(line => line.Trim().Split(' '))
            .Where(words => words is [[>= '0' and <= '9', ..], _]).ToList();
        foreach (var task in tasks.Where(task => EndStates.Contains(task[1])))
            _endings[task[0]] = task[1];
        return tasks.Exists(task => !EndStates.Contains(task[1]));
    }

    public bool Cancel() => Call("scancel", [.. _cluster, Id], _logs).Succeeded;

    /// <summary>How a task ended, such as TIMEOUT; null if that was never seen.</summary>
    public string? EndingOf(int task) => _endings.GetValueOrDefault($"{task}");

    public string LogOf(int task) => Path.Join(_logs, $"slurm-{Id}_{task}.out");

    private static (bool Succeeded, string Output, string Error) Call(
        string program, string[] arguments, string folder, string input = "")
    {
        using var process = Start(new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        });
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            using var writer = process.StandardInput;
            writer.Write(input);
        }
        catch (IOException)
        {
            // It ended without reading, and its own message says why.
        }

        process.WaitForExit();
        return (process.ExitCode == 0, output.Result, error.Result);
    }

    private static Process Start(ProcessStartInfo command)
    {
        try
        {
            return Process.Start(command)!;
        }
        catch (Win32Exception fault)
        {
            throw new ModelException(
                $"Cannot run {command.FileName}. Use --slurm where Slurm's commands are on the PATH, or use --shard.",
                fault);
        }
    }
}
