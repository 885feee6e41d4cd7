using System.Runtime.InteropServices;

namespace Sojourn.Cli;

/// <summary>Whether the terminal acts on escape sequences, as colour and the progress bar need.</summary>
internal static class VirtualTerminal
{
    private const int StandardOutput = -11, StandardError = -12;
    private const uint ProcessedOutput = 0x1, VirtualTerminalProcessing = 0x4;

    /// <summary>A Windows console prints the sequences as text until it is asked not to, and an old one refuses.</summary>
    public static bool TryEnable() =>
        Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows()
            || ((Console.IsOutputRedirected || TryEnable(StandardOutput))
                && (Console.IsErrorRedirected || TryEnable(StandardError))));

    private static bool TryEnable(int stream)
    {
        var console = GetStdHandle(stream);
        return GetConsoleMode(console, out var mode)
            && SetConsoleMode(console, mode | ProcessedOutput | VirtualTerminalProcessing);
    }

    [DllImport("kernel32.dll")]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32.dll")]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32.dll")]
    private static extern bool SetConsoleMode(nint console, uint mode);
}
