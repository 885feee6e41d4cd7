using System.Diagnostics;
using System.Text.RegularExpressions;
using Sojourn.Models.Tests;

namespace Sojourn.Docs.Tests;

/// <summary>Runs the commands of a shell block, or checks that CI runs those which need more than the tool.</summary>
internal static class Commands
{
    private static readonly string[] RunElsewhere =
    [
        ".ci/run",

        // Tests/Validation runs each of its scenarios.
        "sojourn validate",
        .. Directory.GetFiles(Repository.PathOf(".ci")).SelectMany(script => In(File.ReadAllText(script)))
            .SelectMany(line => new[] { line, line.Split(" | ")[0] }),
    ];

    public static void Run(string block)
    {
        foreach (var command in In(block).Where(command => !IsSlow(command) && !RunElsewhere.Contains(command)))
        {
            var canRunHere = Regex.IsMatch(command, "^sojourn( |$)") && !NeedsSlurm(command);
            Assert.True(canRunHere, $"No script in .ci has this line: {command}");
            RunInShell(command);
        }
    }

    /// <summary>One line for each command, without its comment.</summary>
    private static IEnumerable<string> In(string script) =>
        Regex.Replace(script, @"\s*\\\n\s*", " ").Split('\n')
            .Select(line => Regex.Replace(line, """(^|\s)#[^'"]*$|^\s*#.*""", "").Trim())
            .Where(line => line.Length > 0);

    private static bool IsSlow(string command) =>
        Regex.IsMatch(command, @"^(dotnet run .*|bash )\bBenchmarks\b|^sojourn validate (--coverage|--random \d{4})\b");

    private static bool NeedsSlurm(string command) => command.Contains("--slurm") && !command.Contains("--dry-run");

    public static string RunInShell(string command)
    {
        if (OperatingSystem.IsWindows())
            return "";
        var start = new ProcessStartInfo("/bin/sh", ["-c", $$"""sojourn() { "$DOTNET" "$PROGRAM" "$@"; }; {{command}}"""])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["DOTNET"] = Path.GetFullPath("../../../dotnet", Path.GetDirectoryName(typeof(object).Assembly.Location)),
                ["PROGRAM"] = Path.Join(AppContext.BaseDirectory, "Sojourn.Cli.dll"),

                // So that no other program can run, or hide the tool's exit status at the end of a pipe.
                ["PATH"] = "/dev/null",
            },
        };
        using var shell = Process.Start(start);
        var (output, error) = (shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEndAsync());
        if (!shell.WaitForExit(Reader.Patience))
            shell.Kill(entireProcessTree: true);
        shell.WaitForExit();
        Assert.True(shell.ExitCode == 0, $"Exit status {shell.ExitCode} from: {command}\n{output.Result}{error.Result}");
        return output.Result;
    }
}
