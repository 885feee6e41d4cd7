namespace Sojourn.Engine;

/// <summary>The processes that wait for an event or a signal, and the value that a one-shot event has kept.</summary>
internal sealed class Broadcast<T>(Simulation simulation, string name)
{
    private RequestLine? _listeners;

    public string Name => name;

    public WaitResult<T> Kept { get; private set; }

    public int Listeners => _listeners?.Count ?? 0;

    public Wait<T> Wait()
    {
        simulation.RequireAccess();
        var listener = simulation.Rent<Listener>();
        listener.Source = this;
        return new Wait<T>(listener);
    }

    /// <summary>Wakes up to that many listeners, longest waiting first, and tells how many there were.</summary>
    public int Wake(int most)
    {
        simulation.RequireAccess();
        var woken = 0;
        for (; woken < most && _listeners?.TakeFirst() is { } listener; woken++)
            listener.Complete();
        return woken;
    }

    public void Trigger(T value)
    {
        simulation.RequireAccess();
        if (Kept.Completed)
        {
            throw new SimulationException(
                $"\"{name}\" has been triggered already. For something that recurs, use a Signal.");
        }

        Kept = new WaitResult<T>(value);
        Wake(int.MaxValue);
    }

    private sealed class Listener : Request<T>
    {
        public Broadcast<T> Source { get; set; } = null!;

        public override T Take()
        {
            Recycle();
            return Source.Kept.Value;
        }

        public override string ToString() => $"\"{Source.Name}\"";

        protected override void Ask()
        {
            if (Source.Kept.Completed)
                Complete();
            else
                (Source._listeners ??= new RequestLine()).Add(this);
        }

        protected override void Leave() => Source._listeners!.NoteLeaver();
    }
}
