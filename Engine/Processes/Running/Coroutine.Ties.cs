using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Sojourn.Engine;

// What ties a process to others: interrupts, failures and those who await its end.
internal sealed partial class Coroutine
{
    private static readonly object Withdrawal = "its caller stopped waiting for it";

    private Ties? _ties;
    private bool _hasInterrupts;
    private bool _wasBroken;

    public RequestLine Joiners => Tied.Joiners ??= new RequestLine();

    /// <summary>The part of the present wait that takes an interrupt as its value.</summary>
    public InterruptCatch? Catcher
    {
        get => _ties?.Catcher;
        set => Tied.Catcher = value;
    }

    public bool HasInterrupts => _hasInterrupts;

    private Ties Tied => _ties ??= new Ties();

    public void Rename(string name) => Tied.Name = name;

    /// <summary>Breaks the present wait. If that is over already, the interrupt is kept for the next.</summary>
    public void Interrupt(object? cause)
    {
        if (Simulation.Trace is not null)
            Note(cause is null ? "is interrupted" : Invariant($"is interrupted: {cause}"));
        (Tied.Interrupts ??= new()).Enqueue(cause);
        _hasInterrupts = true;
        if (_phase is not (Phase.Waiting or Phase.Sleeping))
            return;
        if (Catcher is { } catcher)
            catcher.Catch();
        else
            BreakWait();
    }

    /// <summary>Interrupts a helper that has lost a race. It may let that interrupt end it.</summary>
    public void Withdraw()
    {
        Tied.IsWithdrawn = true;
        Interrupt(Withdrawal);
    }

    public Interrupt TakeInterrupt()
    {
        var cause = _ties!.Interrupts!.Dequeue();
        _hasInterrupts = _ties.Interrupts.Count > 0;
        return new Interrupt(cause);
    }

    /// <summary>Keeps an exception for whoever is next to hear of it: the calling frame, a joiner or the run.</summary>
    public void Raise(Exception exception) => Tied.Failure = ExceptionDispatchInfo.Capture(exception);

    /// <summary>Throws the exception raised, or else the next interrupt.</summary>
    [DoesNotReturn]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Throw()
    {
        (var failure, _ties!.Failure) = (_ties.Failure, null);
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

    private void CutTies(Frame frame)
    {
        var ties = _ties!;
        if (ties.Failure is { SourceException: var exception })
            Report(exception, ties);
        else if (ties.IsWithdrawn)
            frame.DiscardResult();
        frame.KeepsResult &= ties.Failure is null && !ties.IsWithdrawn;
        while (ties.Joiners?.TakeFirst() is { } joiner)
            ((IJoin)joiner).Deliver();
        ties.Interrupts?.Clear();
        (ties.Name, ties.Failure, ties.IsWithdrawn, _hasInterrupts) = (null, null, false, false);
    }

    private void Report(Exception exception, Ties ties)
    {
        var isHeard = ties.IsWithdrawn && exception is InterruptedException;
        while (ties.Joiners?.First is { } joiner)
        {
            isHeard = true;
            joiner.Process.Raise(exception);
            joiner.Process.BreakWait();
        }

        if (!isHeard)
        {
            Simulation.Fail(new SimulationException(
                Invariant($"At time {Simulation.Now}, {this} failed with {exception.GetType().Name}: {exception.Message}"),
                exception));
        }
    }

    /// <summary>Apart from the process, because most processes have none.</summary>
    private sealed class Ties
    {
        public string? Name { get; set; }

        public Queue<object?>? Interrupts { get; set; }

        public InterruptCatch? Catcher { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }

        public RequestLine? Joiners { get; set; }

        public bool IsWithdrawn { get; set; }
    }
}
