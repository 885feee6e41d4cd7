using System.Runtime.InteropServices;

namespace Sojourn.Cli;

/// <summary>
/// Handles Ctrl+C (SIGINT). The first cancels the command, and another one a second or more later ends the process.
/// </summary>
internal sealed class InterruptListener : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private PosixSignalRegistration? _registration;
    private long? _firstAt;

    public CancellationToken Listen()
    {
        _registration ??= PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            // A wrapper such as timeout sends the signal twice at once: to the process, and to its group.
            _firstAt ??= Environment.TickCount64;
            signal.Cancel = Environment.TickCount64 - _firstAt < 1000;
            _source.Cancel();
        });
        return _source.Token;
    }

    public void Dispose()
    {
        _registration?.Dispose();
        _source.Dispose();
    }
}
