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

    private static Process Start(string line)
    {
        var start = Child.Command(Shell.Split(line));
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        return Process.Start(start);
    }
}
