namespace Sojourn.Engine.Tests;

/// <summary>Random nests of races, all-ofs, helpers, interrupts and preemptions, with many ties.</summary>
public class TangleTests
{
    private const int Seeds = 300;

    [Fact]
    public void Nothing_is_lost_and_nobody_waits_for_what_is_there()
    {
        var loans = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var tangle = new Tangle(seed);
            while (tangle.Sim.Step())
                tangle.CheckNobodyWaitsInVain();
            tangle.CheckBooks();
            loans += tangle.Loans;
        }

        Assert.InRange(loans, 3 * Seeds, 60 * Seeds);
    }

    // A run takes short cuts past the event set, and must keep its order all the same.
    [Fact]
    public void Running_stepping_and_pausing_give_one_history()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var (run, stepped, paused, random) = (new Tangle(seed), new Tangle(seed), new Tangle(seed), new Random(seed));
            run.Sim.Run();
            while (stepped.Sim.Step())
                continue;
            paused.Sim.Trace += _ =>
            {
                if (random.Next(5) == 0)
                    paused.Sim.Pause();
            };
            while (!paused.Sim.Run(paused.Sim.Now + 0.5 * random.Next(4)) || paused.Sim.Now < run.Sim.Now)
                continue;
            Assert.Equal(run.History, stepped.History);
            Assert.Equal(run.History, paused.History);
            Assert.Equal((run.Sim.Events, run.Sim.Events), (stepped.Sim.Events, paused.Sim.Events));
        }
    }

    private sealed class Tangle
    {
        private const int Items = 3, Litres = 6, Workers = 6, Rounds = 12;

        private readonly Random _random;
        private readonly Resource[] _desks;
        private readonly Store<int> _store;
        private readonly Container _tank;
        private readonly Signal _bell;
        private readonly ProcessHandle[] _workers;
        private int _unheard;

        public Tangle(int seed)
        {
            Sim.Trace = History.Add;
            (_random, _desks) = (new Random(seed), [new Resource(Sim, 2), new Resource(Sim, 2, preemptive: true)]);
            (_store, _tank, _bell) = (new Store<int>(Sim, Items), new Container(Sim, Litres, Litres), new Signal(Sim));
            for (var item = 0; item < Items; item++)
                _store.TryPut(item);
            _workers = [.. Enumerable.Range(0, Workers).Select(_ => Sim.Start(Worker()))];
            Sim.Start(Meddler());
        }

        public Simulation Sim { get; } = new();

        public List<TraceEntry> History { get; } = [];

        public int Loans { get; private set; }

        public void CheckNobodyWaitsInVain()
        {
            Assert.All(_desks, desk => Assert.True(desk.InUse is >= 0 and <= 3 && desk.InUse == desk.Busy.Value));
            Assert.All(_desks, desk => Assert.False(desk.Queue.Count > 0 && desk.Capacity - desk.InUse >= 2));
            Assert.False(_store.GetQueue.Count > 0 && _store.Count == Items);
            Assert.False(_tank.GetQueue.Count > 0 && _tank.Level >= 2);
        }

        public void CheckBooks()
        {
            Assert.Empty(Sim.Blocked());
            Assert.Equal(Enumerable.Range(0, Items), _store.Items.Order());
            Assert.Equal((Litres, 0, 0, 0), (_tank.Level, _desks.Sum(desk => desk.InUse), _bell.Waiting, _unheard));
            foreach (var queue in new[] { _desks[0].Queue, _desks[1].Queue, _store.GetQueue, _tank.GetQueue })
                Assert.Equal(queue.Wait.Total, queue.Length.Mean * Sim.Now, 1e-9);
        }

        private async SimProcess Meddler()
        {
            for (var round = 0; round < 2 * Rounds; round++)
            {
                await Nap();
                _desks[_random.Next(2)].Capacity = _random.Next(1, 4);
                _bell.WakeOne();
                if (_workers[_random.Next(Workers)] is { IsAlive: true } worker)
                {
                    _unheard++;
                    worker.Interrupt("meddle");
                }
            }
        }

        private async SimProcess Worker()
        {
            // The last rounds are to hear the interrupts that are still kept.
            for (var round = 0; round < Rounds || Sim.CurrentProcess.Process.HasInterrupts; round++)
            {
                try
                {
                    await Borrow();
                }
                catch (InterruptedException interrupt)
                {
                    _unheard -= interrupt.Cause is "meddle" ? 1 : 0;
                }
            }
        }

        private async SimProcess Borrow()
        {
            var patience = Sim.Any(Sim.Delay(_random.Next(6)), Nest(depth: 2)).IgnoreValue();
            var either = Sim.Any(_store.Get(item => item != 1), _store.Get());
            var loan = await either.And(Claim())
                .And(Sim.All(_tank.Get(2), Nest(depth: 1)).Unless(Sim.Delay(1e9)))
                .Unless(patience);
            if (!loan.Completed)
                return;
            Loans++;
            var (((_, item), lease), _) = loan.Value;
            try
            {
                using (lease)
                    await Nest(depth: 2).Within(3);
            }
            finally
            {
                Assert.True(_store.TryPut(item));
                Sim.Start(Refill());
            }
        }

        private async SimProcess Refill() => await _tank.Put(2);

        private Wait<Lease> Claim() => _desks[_random.Next(2)].Acquire(_random.Next(1, 3), _random.Next(-1, 2));

        private Wait Nap() => Sim.Delay(_random.Next(3));

        private Wait Nest(int depth) => _random.Next(depth > 0 ? 7 : 4) switch
        {
            0 => Nap(),
            1 => Claim().IgnoreValue(),
            2 => _bell.Wait(),
            3 => Hold(),
            4 => Sim.All(Nest(depth - 1), Nest(depth - 1)),
            _ => Sim.Any(Nest(depth - 1), Nest(depth - 1), Nest(depth - 1)).IgnoreValue(),
        };

        private async SimProcess Hold()
        {
            using (await Claim())
                await Nap();
        }
    }
}
