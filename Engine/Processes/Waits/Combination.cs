namespace Sojourn.Engine;

/// <summary>The parts of an any-of or an all-of, and which of them have completed.</summary>
internal sealed class Combination(Request whole)
{
    // A part is null once it has been taken.
    private readonly List<Request?> _parts = [];
    private int _missing;

    public bool NeedsAll { get; set; }

    public int Count => _parts.Count;

    /// <summary>The index of the part that completed an any-of.</summary>
    public int Winner { get; private set; }

    public bool CatchesInterrupts => _parts.Exists(static part => part!.CatchesInterrupts);

    public bool Blocks => _parts.Exists(static part => part is { IsPending: true, Blocks: true });

    public void Add(Request part) => _parts.Add(part);

    /// <summary>Begins the parts in order, so that the first wins among those that need no waiting.</summary>
    public void Begin()
    {
        _missing = NeedsAll ? _parts.Count : 1;
        if (_missing == 0)
            whole.Complete();
        try
        {
            for (var i = 0; i < _parts.Count && whole.IsPending; i++)
                _parts[i]!.Begin(whole.Process, this);
        }
        catch
        {
            whole.Withdraw();
            throw;
        }
    }

    public void OnPartCompleted(Request part)
    {
        if (!whole.IsPending || --_missing != 0)
            return;
        if (!NeedsAll)
        {
            Winner = _parts.IndexOf(part);
            Retract(except: part);
        }

        // Withdrawing a losing helper can free units, and the process that gets them may preempt this one and end its wait.
        if (whole.IsPending)
            whole.Complete();
        Settle();
    }

    public void Retract(Request? except = null)
    {
        foreach (var part in _parts)
        {
            if (part != except)
                part!.Retract();
        }
    }

    public void Settle()
    {
        foreach (var part in _parts)
            part!.Settle();
    }

    public T Take<T>(int index)
    {
        (var part, _parts[index]) = ((Request<T>)_parts[index]!, null);
        return part.Take();
    }

    public WaitResult<T> WaitResult<T>(int index) => index == Winner ? new(Take<T>(index)) : default;

    public T[] TakeAll<T>() => [.. Enumerable.Range(0, Count).Select(Take<T>)];

    public void Drop()
    {
        foreach (var part in _parts)
            part?.Drop();
        _parts.Clear();
    }

    public override string ToString() => string.Join(
        NeedsAll ? " and " : " or ", _parts.Where(part => part is { IsPending: true } and not InterruptCatch));
}

/// <summary>An any-of or an all-of as a request, with the rule that makes its value from its parts'.</summary>
internal sealed class Combination<T> : Request<T>
{
    private readonly Combination _parts;
    private Func<Combination, T> _read = null!;

    public Combination() => _parts = new Combination(this);

    public override bool CatchesInterrupts => _parts.CatchesInterrupts;

    public override bool Blocks => _parts.Blocks;

    public static Combination<T> Any(Simulation simulation, Func<Combination, T> read) => Open(simulation, read, false);

    public static Combination<T> All(Simulation simulation, Func<Combination, T> read) => Open(simulation, read, true);

    public Combination<T> With(params ReadOnlySpan<Wait> waits)
    {
        foreach (var wait in waits)
        {
            var part = wait.Consume();
            _parts.Add(part.Simulation == Simulation ? part : throw Misuse.OtherSimulation());
        }

        return this;
    }

    public Combination<T> With<TPart>(ReadOnlySpan<Wait<TPart>> waits)
    {
        foreach (var wait in waits)
            With(wait.IgnoreValue());
        return this;
    }

    public Wait<T> Close()
    {
        if (!_parts.NeedsAll)
            Require.AtLeast(_parts.Count, 1, "the number of waits");
        return new Wait<T>(this);
    }

    public override T Take()
    {
        var value = _read(_parts);
        Drop();
        return value;
    }

    public override void Drop()
    {
        _parts.Drop();
        Recycle();
    }

    public override void Settle() => _parts.Settle();

    public override string ToString() => _parts.ToString();

    protected override void Ask() => _parts.Begin();

    protected override void Leave() => _parts.Retract();

    protected override void Undo() => _parts.Retract();

    private static Combination<T> Open(Simulation simulation, Func<Combination, T> read, bool needsAll)
    {
        simulation.RequireAccess();
        var combination = simulation.Rent<Combination<T>>();
        (combination._read, combination._parts.NeedsAll) = (read, needsAll);
        return combination;
    }
}
