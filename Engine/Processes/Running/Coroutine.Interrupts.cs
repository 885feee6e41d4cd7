using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Sojourn.Engine;

// Interrupts, failures and the processes that wait for this one to end.
internal sealed partial class Coroutine
{
    private static readonly object Withdrawal = "its caller stopped waiting for it";

    private ColdState? _cold;
    private bool _hasInterrupts;
    private bool _wasBroken;

    public RequestLine Joiners => Cold.Joiners ??= new RequestLine();

    /// <summary>The part of the present wait that takes an interrupt as its value.</summary>
    public InterruptCatch? Catcher
    {
        get => _cold?.Catcher;
        set => Cold.Catcher = value;
    }

    public bool HasInterrupts => _hasInterrupts;

    private ColdState Cold => _cold ??= new ColdState();

    public void Rename(string name) => Cold.Name = name;

    /// <summary>Breaks the present wait. If that is over already, the interrupt is kept for the next.</summary>
    public void Interrupt(object? cause)
    {
        if (Simulation.Trace is not null)
            WriteTrace(cause is null ? "is interrupted" : Invariant($"is interrupted: {cause}"));
        (Cold.Interrupts ??= new()).Enqueue(cause);
        _hasInterrupts = true;
        if (_phase is not (Phase.Waiting or Phase.Sleeping))
            return;
        if (Catcher is { } catcher)
            catcher.Catch();
        else
            BreakWait();
    }

    /// <summary>
    /// Interrupts a helper that has lost an any-of. If it does not catch the interrupt, that is no failure.
    /// </summary>
    public void Withdraw()
    {
        Cold.IsWithdrawn = true;
        Interrupt(Withdrawal);
    }

    public Interrupt TakeInterrupt()
    {
        var cause = _cold!.Interrupts!.Dequeue();
        _hasInterrupts = _cold.Interrupts.Count > 0;
        return new Interrupt(cause);
    }

    /// <summary>Stores an exception, to be rethrown in the calling frame, in a joining process or by the run.</summary>
    public void Raise(Exception exception) => Cold.Failure = ExceptionDispatchInfo.Capture(exception);

    /// <summary>Throws the exception raised, or else the next interrupt.</summary>
    [DoesNotReturn]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Throw()
    {
        (var failure, _cold!.Failure) = (_cold.Failure, null);
        failure?.Throw();
        throw new InterruptedException(TakeInterrupt().Cause);
    }

    [DoesNotReturn]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ThrowForBrokenWait()
    {
        _wasBroken = false;
        _request?.Drop();
        Throw();
    }

    private void BreakWait()
    {
        Cancel();
        (_wasBroken, _phase) = (true, Phase.Ready);
        _request?.Withdraw();
        Wake(Simulation);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ThrowUnlessCaught(Request request)
    {
        if (request.CatchesInterrupts)
            return;
        request.Drop();
        Throw();
    }

    private void ReportEnd(CallFrame frame)
    {
        var cold = _cold!;
        if (cold.Failure is { SourceException: var exception })
            Report(exception, cold);
        else if (cold.IsWithdrawn)
            frame.DiscardResult();
        frame.KeepsResult &= cold.Failure is null && !cold.IsWithdrawn;
        while (cold.Joiners?.TakeFirst() is { } joiner)
            ((IJoin)joiner).Deliver();
        cold.Interrupts?.Clear();
        (cold.Name, cold.Failure, cold.IsWithdrawn, _hasInterrupts) = (null, null, false, false);
    }

    private void Report(Exception exception, ColdState cold)
    {
        var isObserved = cold.IsWithdrawn && exception is InterruptedException;
        while (cold.Joiners?.First is { } joiner)
        {
            isObserved = true;
            joiner.Process.Raise(exception);
            joiner.Process.BreakWait();
        }

        if (!isObserved)
        {
            Simulation.Fail(new SimulationException(
                Invariant($"At time {Simulation.Now}, {this} failed with {exception.GetType().Name}: {exception.Message}"),
                exception));
        }
    }

    /// <summary>State that most processes never need. It is allocated on first use, to keep a process small.</summary>
    private sealed class ColdState
    {
        public string? Name { get; set; }

        public Queue<object?>? Interrupts { get; set; }

        public InterruptCatch? Catcher { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }

        public RequestLine? Joiners { get; set; }

        public bool IsWithdrawn { get; set; }
    }
}
