using System.Diagnostics;

namespace Sojourn.Engine.Tests;

/// <summary>Runs a program in a process of its own: an example, or one of this assembly's probes.</summary>
internal static class Probe
{
    public static string Run(string probe, params (string Name, string Value)[] environment) =>
        RunProgram("Engine.Tests", probe, environment);

    public static string RunProgram(string assembly, string argument, params (string Name, string Value)[] environment)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"), argument])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        using var child = Process.Start(start);
        var (errors, output) = (child.StandardError.ReadToEndAsync(), child.StandardOutput.ReadToEnd());
        child.WaitForExit();
        Assert.True(child.ExitCode == 0, errors.Result);
        return output.Trim();
    }

    private static void Main(string[] args) => Console.WriteLine(args switch
    {
        ["draws"] => $"{System.Runtime.Intrinsics.Vector128.IsHardwareAccelerated} {DistributionTests.Fingerprint()}",
        [var state] => $"{FootprintTests.BytesForAMillion(state)}",
        _ => "Run these tests with dotnet test.",
    });
}
