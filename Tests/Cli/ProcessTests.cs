using System.Diagnostics;

namespace Sojourn.Cli.Tests;

/// <summary>What only a real process can show.</summary>
public class ProcessTests
{
    [Fact]
    public async Task A_closed_pipe_is_quiet()
    {
        using var process = Start("run M/M/1 --arrival-rate 0.5 --service-rate 1 --jobs 2e5");
        process.StandardOutput.Close();
        Assert.Equal("", await process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public async Task Piped_output_is_plain_and_the_same_in_any_locale()
    {
        const string Line = "solve M/M/1 --arrival-rate 0.9 --service-rate 1";
        using var process = Start(Line);
        Assert.Equal(Shell.Run(Line).Out, await process.StandardOutput.ReadToEndAsync());
    }

    [UnixFact]
    public void Ctrl_C_prints_what_is_known_and_keeps_the_trace()
    {
        using var scratch = new Scratch();
        using var child = new Child(
            Shell.Split("run M/M/1 --arrival-rate 0.5 --service-rate 1 --jobs 1e12 --trace trace.csv"), scratch.Folder);
        child.Await(() => new DirectoryInfo(scratch.Folder).GetFiles().Any(file => file.Length > 0));
        child.PressCtrlC();
        var printed = child.Finish();
        Assert.Equal(130, printed.Status);
        Assert.Contains("Interrupted: this is what was known so far.", printed.Prose);
        Assert.Equal([scratch.PathOf("trace.csv")], Directory.GetFiles(scratch.Folder));
        Assert.EndsWith(",served", File.ReadLines(scratch.PathOf("trace.csv")).Last());
    }

    private static Process Start(string line)
    {
        var start = Child.Command(Shell.Split(line));
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        return Process.Start(start);
    }
}
