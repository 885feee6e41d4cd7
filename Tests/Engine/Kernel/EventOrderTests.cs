namespace Sojourn.Engine.Tests;

public class EventOrderTests
{
    public static TheoryData<int, string> Workloads
    {
        get
        {
            var data = new TheoryData<int, string>();
            foreach (var alarms in new[] { 3, 30, 70, 500, 6000 })
            {
                foreach (var gaps in new[] { "smooth", "ties", "mostly now", "any scale", "two clusters" })
                    data.Add(alarms, gaps);
            }

            return data;
        }
    }

    [Theory]
    [MemberData(nameof(Workloads))]
    public void Events_come_in_the_order_of_a_sorted_list(int alarms, string gaps)
    {
        for (var seed = 0; seed < (alarms < 1000 ? 8 : 2); seed++)
            new Comparison(alarms, gaps, new Random(seed)).Run(steps: 4000 + 8 * alarms);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(5000)]
    public void Cancelled_events_do_not_pile_up(int live)
    {
        var (sim, random) = (new Simulation(), new Random(1));
        var alarms = Enumerable.Range(0, live).Select(_ => new Bell(sim, _ => { })).ToArray();
        for (var i = 0; i < 200_000; i++)
        {
            alarms[i % live].Cancel();
            alarms[i % live].SetAfter(1e6 * random.NextDouble());
            Assert.True(sim.StoredEvents <= 2 * live + 1025);
        }

        sim.Run();
        Assert.Equal((live, 0), (sim.Events, sim.StoredEvents));
    }

    [Fact]
    public void An_alarm_that_never_lets_time_pass_is_named()
    {
        var sim = new Simulation();
        new Bell(sim, bell => bell.SetAfter(0)).SetAt(3);
        var message = Assert.Throws<SimulationException>(() => sim.Run()).Message;
        Assert.Matches("stuck at time 3.*a bell", message);
    }

    private sealed class Bell(Simulation simulation, Action<Bell> ring) : Alarm(simulation)
    {
        public long Order { get; set; }

        public override void Ring() => ring(this);

        public override string ToString() => "a bell";
    }

    /// <summary>Sets and cancels alarms at random, between runs and within them, and mirrors that in a sorted set.</summary>
    private sealed class Comparison
    {
        private readonly Simulation _sim = new();
        private readonly SortedSet<(double Time, long Order, int Alarm)> _expected = [];
        private readonly Bell[] _bells;
        private readonly string _gaps;
        private readonly Random _random;
        private long _order;
        private int _stepsLeft;

        public Comparison(int alarms, string gaps, Random random) =>
            (_bells, _gaps, _random) = ([.. Enumerable.Range(0, alarms).Select(_ => new Bell(_sim, Ring))], gaps, random);

        public void Run(int steps)
        {
            for (_stepsLeft = steps; _stepsLeft > 0;)
            {
                for (var burst = _random.Next(_random.Next(8) == 0 ? 2 * _bells.Length : 4); burst > 0; burst--)
                    Change();
                if (_random.Next(40) == 0)
                    Array.ForEach(_bells, bell => CancelOrKeep(bell, keep: _random.Next(20) == 0));
                if (_random.Next(3) == 0)
                {
                    Assert.Equal(_expected.Count > 0, _sim.Step());
                }
                else if (_sim.Now + Gap() is var until && _sim.Run(until))
                {
                    Assert.Equal(until, _sim.Now);
                    Assert.True(_expected.Count == 0 || _expected.Min.Time > until);
                }

                Assert.Equal(_expected.Count, _sim.PendingEvents);
            }

            while (!_sim.Run())
                continue;
            Assert.Empty(_expected);
        }

        private void Ring(Bell bell)
        {
            Assert.True(_expected.Min == (_sim.Now, bell.Order, bell.Id), $"{_expected.Min} was due, at {_sim.Now}.");
            _expected.Remove(_expected.Min);
            for (var changes = _random.Next(3); changes > 0 && _stepsLeft > 0; changes--)
                Change();
            if (_random.Next(200) == 0)
                _sim.Pause();
        }

        private void Change()
        {
            _stepsLeft--;
            var bell = _bells[_random.Next(_bells.Length)];
            CancelOrKeep(bell, keep: false);
            if (_random.Next(6) == 0)
                return;
            bell.SetAfter(Gap());
            _expected.Add((bell.Due, bell.Order = _order++, bell.Id));
        }

        private void CancelOrKeep(Bell bell, bool keep)
        {
            if (keep)
                return;
            Assert.Equal(bell.IsSet, _expected.Remove((bell.Due, bell.Order, bell.Id)));
            bell.Cancel();
        }

        private double Gap() => _gaps switch
        {
            "smooth" => -Math.Log(1 - _random.NextDouble()),
            "ties" => _random.Next(4),
            "mostly now" => _random.Next(10) == 0 ? _random.NextDouble() : 0,
            "any scale" => Math.Pow(10, _random.Next(-12, 5)) * _random.Next(1, 4),
            _ => (_random.Next(10) == 0 ? 1000 : 0) + 0.001 * _random.NextDouble(),
        };
    }
}
