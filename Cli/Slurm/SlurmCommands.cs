using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Sojourn.Cli;

/// <summary>Runs sbatch, squeue and scancel, without the environment variables that would change what is asked.</summary>
/// <param name="location">The folder of the programs; without it, they are on the PATH.</param>
internal sealed class SlurmCommands(string location = "")
{
    // Slurm's own time-outs are seconds, so a command that takes this long hangs.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public Reply Call(string program, IEnumerable<string> arguments, string folder, string input = "")
    {
        var command = new ProcessStartInfo(Path.Join(location, program), arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };
        foreach (var name in command.Environment.Keys.Where(name => Interferes(name, program)).ToList())
            command.Environment.Remove(name);
        using var process = Start(command);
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

        if (process.WaitForExit(Patience))
            return new(process.ExitCode, output.Result, error.Result);
        process.Kill(entireProcessTree: true);
        return new(1, "", $"{program} timed out.");
    }

    /// <summary>
    /// The filters of squeue and scancel apply even to a job that is named by its id. The other variables of sbatch
    /// stay, as the user's defaults: its arguments override them. Tasks inherit its environment, too.
    /// </summary>
    private static bool Interferes(string variable, string program) => program == "sbatch"
        ? variable is "SBATCH_WAIT" or "SBATCH_ARRAY_INX" or "SBATCH_OUTPUT" or "SBATCH_ERROR"
        : variable.Split('_')[0] is "SQUEUE" or "SCANCEL" || variable is "SLURM_CLUSTERS";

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

/// <summary>A command's exit status, and what it printed.</summary>
internal sealed record Reply(int Status, string Output, string Error)
{
    public string Text => (Error + Output).Trim();

    public bool Mentions(params string[] phrases) =>
        phrases.Any(phrase => Error.Contains(phrase, StringComparison.OrdinalIgnoreCase));
}
