namespace Sojourn.Engine;

/// <summary>
/// A level of something continuous, such as fuel. Puts wait for room and gets for contents, each for its whole amount
/// and in order of arrival.
/// </summary>
public sealed class Container : Stock
{
    // Ten puts of 0.1 must satisfy a get of 1, though their sum falls short by a rounding error.
    private const double Slack = 1e-9;

    /// <summary>Makes a container.</summary>
    /// <param name="simulation">The simulation that it belongs to.</param>
    /// <param name="capacity">The most that it holds.</param>
    /// <param name="level">What it holds at first.</param>
    /// <param name="name">For traces and errors.</param>
    public Container(
        Simulation simulation, double capacity = double.PositiveInfinity, double level = 0, string name = "container")
        : base(simulation, capacity, Require.NonNegative(level), name)
    {
        if (!(capacity > 0))
            Require.Fail(nameof(capacity), capacity, "a number above 0");
        Capacity = capacity;
        Level = Fitting(level, nameof(level));
    }

    /// <summary>The most that it holds.</summary>
    public double Capacity { get; }

    /// <summary>What it holds now.</summary>
    public double Level { get; private set; }

    /// <summary>Waits for room, and adds the amount.</summary>
    public Wait Put(double amount) => Ask(Puts, Fitting(amount, nameof(amount)), PutQueue);

    /// <summary>Waits until the amount is there, and takes it.</summary>
    public Wait Get(double amount) => Ask(Gets, -Fitting(amount, nameof(amount)), GetQueue);

    private double Fitting(double amount, string name)
    {
        if (Require.NonNegative(amount, name) > Capacity)
            Require.Fail(name, amount, Invariant($"no more than the capacity of \"{Name}\" ({Capacity})"));
        return amount;
    }

    private Wait Ask(ObjectPool pool, double change, WaitingLine queue)
    {
        Simulation.RequireAccess();
        var transfer = pool.Rent<Transfer>();
        (transfer.Change, transfer.Queue) = (change, queue);
        return new Wait(transfer);
    }

    private void Serve()
    {
        while (ServeFirst(GetQueue) || ServeFirst(PutQueue))
            continue;
    }

    private bool ServeFirst(WaitingLine queue)
    {
        if (queue.Requests.First is not Transfer { Change: var change } transfer)
            return false;
        var room = change > 0 ? Math.Max(0, Capacity - Level) : Level;
        if (Math.Abs(change) * (1 - Slack) > room)
            return false;
        queue.ServeFirst(transfer.Joined);
        Contents.Value = Level = Math.Abs(change) < room ? Level + change : change > 0 ? Capacity : 0;
        transfer.Complete();
        return true;
    }

    private sealed class Transfer : Request
    {
        /// <summary>Positive for a put.</summary>
        public double Change { get; set; }

        public WaitingLine Queue { get; set; } = null!;

        public double Joined { get; private set; }

        private Container Container => (Container)Pool!.Owner!;

        public override void Settle() => Container.Serve();

        public override string ToString() =>
            Invariant($"{(Change > 0 ? "room for " : "")}{Math.Abs(Change)} in \"{Container.Name}\" ")
            + Invariant($"(level {Container.Level:G6})");

        protected override void Ask()
        {
            Joined = Queue.Join(this);
            Container.Serve();
        }

        protected override void Leave() => Queue.Remove(Joined, isServed: false);

        // A get is refunded even over the capacity, so that nothing is lost. A put is not undone: it may have been used.
        protected override void Undo() => Container.Contents.Value = Container.Level -= Math.Min(0, Change);
    }
}
