using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

// Running a simulation of processes, and keeping other threads and simulations out of it.
public sealed partial class Simulation
{
    [ThreadStatic]
    private static Simulation? _active;

    // The simulation that was running when this one was made. Its processes may use this one, as a nested simulation.
    private readonly Simulation? _parent = _active;
    private int _isRunning;
    private SimulationException? _failure;

    /// <summary>The simulation that this thread is running.</summary>
    internal static Simulation? Active => _active;

    /// <summary>
    /// Runs the events up to and including time <paramref name="until"/>, and moves the clock there; by default, runs
    /// until no event is left. A later run carries on from there.
    /// </summary>
    /// <returns>False if <see cref="Pause"/> ended the run first.</returns>
    /// <exception cref="SimulationException">A process failed, and no other was awaiting it.</exception>
    public bool Run(double until = double.PositiveInfinity)
    {
        if (!(until >= Now))
            Require.Fail(nameof(until), until, Invariant($"a time no earlier than now ({Now})"));
        return Drive(until);
    }

    /// <summary>Runs until a wait is over, such as an event's or a process's <c>Join()</c>.</summary>
    /// <returns>False if <see cref="Pause"/> ended the run first.</returns>
    /// <exception cref="SimulationException">The events ran out first, or a process failed.</exception>
    public bool Run(Wait until) => Run(AllOf([until])).Completed;

    /// <summary>Runs until a wait is over, and gives its value, unless <see cref="Pause"/> ended the run first.</summary>
    /// <exception cref="SimulationException">The events ran out first, or a process failed.</exception>
    public WaitResult<T> Run<T>(Wait<T> until)
    {
        var (outcome, isWatched) = (default(WaitResult<T>), true);
        var watcher = Start(Watch(), "the run");
        var blocked = Run()
            ? string.Concat(Blocked().Take(10).Select(process => $"{Environment.NewLine}  {process}"))
            : null;
        isWatched = false;
        if (watcher.IsAlive)
            watcher.Interrupt();
        return blocked is null
            ? outcome
            : throw new SimulationException(Invariant($"At time {Now} no event is left, but the run is not over:{blocked}"));

        async SimProcess Watch()
        {
            outcome = await until.OrInterrupt();
            if (isWatched)
                Pause();
        }
    }

    /// <summary>Starts a process, and runs until it ends.</summary>
    /// <inheritdoc cref="Run(Wait)"/>
    public bool Run(SimProcess process) => Run(Start(process).Join());

    /// <summary>Starts a process, runs until it ends, and gives its value.</summary>
    /// <inheritdoc cref="Run{T}(Wait{T})"/>
    public WaitResult<T> Run<T>(SimProcess<T> process) => Run(Start(process).Join());

    /// <summary>Runs the next event; false if there is none.</summary>
    public bool Step() => Drive(until: null);

    /// <summary>Stops the run after the present event, for good. The first failure is the one reported.</summary>
    internal void Fail(SimulationException failure)
    {
        _failure ??= failure;
        Pause();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void RequireAccess()
    {
        if (_active != this)
            RequireIdle();
    }

    /// <summary>Builds a model with this as the thread's simulation, so that any use of another is caught.</summary>
    internal void SetUp(Action build)
    {
        (var outer, _active) = (_active, this);
        try
        {
            build();
        }
        finally
        {
            _active = outer;
        }
    }

    /// <summary>Runs to a time, or else one step, as this thread's simulation.</summary>
    private bool Drive(double? until)
    {
        RequireAccess();
        if (Interlocked.Exchange(ref _isRunning, 1) == 1)
        {
            throw _active == this
                ? new SimulationException("This simulation is running already. In a process, await Delay instead.")
                : Misuse.OtherSimulation();
        }

        (var outer, _active) = (_active, this);
        try
        {
            var result = _failure is null && (until is { } time ? RunTo(time) : RunOne());
            return _failure is null ? result : throw _failure;
        }
        finally
        {
            (_active, _current) = (outer, NoProcess);
            Volatile.Write(ref _isRunning, 0);
        }
    }

    private bool RunTo(double time) => (!ResumeSuccessor(time) || _horizon == time) && Advance(time);

    private bool RunOne() => ResumeSuccessor(horizon: double.NegativeInfinity) || AdvanceOne();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RequireIdle()
    {
        if (Volatile.Read(ref _isRunning) == 1 || (_active is not null && _active != _parent))
            throw Misuse.OtherSimulation();
    }
}
