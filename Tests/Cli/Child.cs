using System.Diagnostics;

namespace Sojourn.Cli.Tests;

/// <summary>The command line as a process of its own, for tests of signals and of the programs that it calls.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _error;

    public Child(IEnumerable<string> arguments, string folder, params (string Name, string Value)[] variables)
    {
        var start = Command(arguments);
        start.WorkingDirectory = folder;
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        _process = Process.Start(start);
        (_output, _error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    public static ProcessStartInfo Command(IEnumerable<string> arguments)
    {
        // Tests that run as a background job inherit an ignored SIGINT, and would hand that on.
        string[] wrapper = OperatingSystem.IsLinux() ? ["/usr/bin/env", "--default-signal=INT"] : [];
        var dotnet = Path.GetFullPath("../../../dotnet", Path.GetDirectoryName(typeof(object).Assembly.Location));
        string[] words = [.. wrapper, dotnet, typeof(App).Assembly.Location, .. arguments];
        return new(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
    }

    /// <summary>Returns once the condition holds, or the process has ended.</summary>
    public void Await(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(() => condition() || _process.HasExited, Patience));

    /// <summary>SIGKILL.</summary>
    public void Kill() => _process.Kill();

    public void PressCtrlC()
    {
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -INT {_process.Id}"]);
        kill.WaitForExit();
    }

    public Printed Finish()
    {
        Assert.True(_process.WaitForExit(Patience));
        return new(_process.ExitCode, _output.Result, _error.Result);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }
}
