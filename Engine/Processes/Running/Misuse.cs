namespace Sojourn.Engine;

/// <summary>What the process API says when it is used wrongly. Kept apart so that the hot path stays small.</summary>
internal static class Misuse
{
    public static SimulationException SpentProcess() => new(
        "This SimProcess is stale: it has been started or awaited already. Call the method again for a new one, or "
        + "keep the handle that Start returns and await its Join().");

    public static SimulationException SpentWait() => new(
        "This wait is stale: it has been awaited or combined already. Ask for a new one each time.");

    public static SimulationException EndedProcess() => new(
        "This handle is stale: its process has ended, so it cannot be interrupted. Check IsAlive first.");

    public static SimulationException SpentResult() => new(
        "This handle is stale: its process has ended and handed over its result. Keep the value of the first Join().");

    public static SimulationException DoubleRelease() => new(
        "This lease has been released already. Release it once: with `using`, or with Dispose, but not both.");

    public static SimulationException OutsideProcess() => new(
        "Only a process can wait. Await this in an `async SimProcess` method, and pass that to the simulation's Start.");

    public static SimulationException OtherSimulation() => new(
        "This call belongs to another simulation, or comes from another thread than the one running it. Give each "
        + "simulation its own resources and events; in an experiment, make them inside the model function.");

    public static SimulationException ForeignAwait(Coroutine process) => new(
        Invariant($"At time {process.Simulation.Now}, {process} awaited something that is not part of its simulation, ")
        + $"such as Task.Delay, in {process.Method}. Use the simulation's Delay, and `async SimProcess` for helpers.");

    public static SimulationException Endless(Coroutine process) => new(
        Invariant($"The clock is stuck at time {process.Simulation.Now}: {process} keeps awaiting things that need no ")
        + "waiting. Give that loop a delay above 0.");

    /// <summary>Stops the run instead of throwing: a task's builder would rethrow on the thread pool, fatally.</summary>
    public static void AwaitedInTask()
    {
        var process = Simulation.Active!.Caller;
        process.Simulation.Fail(new SimulationException(
            Invariant($"At time {process.Simulation.Now}, {process} called an `async Task` or `async void` method that ")
            + "awaits the simulation. Declare that method `async SimProcess`."));
    }
}
