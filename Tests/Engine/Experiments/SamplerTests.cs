namespace Sojourn.Engine.Tests;

/// <summary>The warm-up, the stopping rule and the estimators know nothing of networks, so processes can use them.</summary>
public class SamplerTests
{
    private static readonly SamplingOptions Options = new(Threads: null, CancellationToken.None);
    private static readonly SystemScale Scale = new(StandingJobs: 1, JobsInCycle: null, LongQueues: [1000]);

    [Fact]
    public void Processes_get_a_warm_up_and_run_to_a_precision()
    {
        var queues = Queues(load: 0.8, initial: 300);
        var (sampler, rule) = (new SteadyStateSampler(Options, Scale, queues), new PrecisionRule(0.02, 0.95));

        sampler.Run(() => rule.Needed([MeanPresent(queues)], sampler));

        // The backlog takes about 300 / (1 − 0.8) to clear.
        Assert.All(queues, queue => Assert.True(queue.WarmUp > 1500));
        Assert.False(sampler.IsUnsettled(.., Scale.StandingJobs));
        Assert.True(rule.IsMet(MeanPresent(queues)));
        Assert.True(MeanPresent(queues).Interval(0.999).Contains(4));
    }

    [Fact]
    public void Processes_that_are_overloaded_are_stopped() =>
        Assert.Throws<SimulationException>(() => new SteadyStateSampler(Options, Scale, Queues(1.2, 0)).Run(() => 2));

    [Fact]
    public void A_stage_continues_the_one_before()
    {
        var queues = Queues(load: 0.5, initial: 0);
        var sampler = new SteadyStateSampler(Options with { MaxJobs = 1_000_000 }, Scale, queues);
        var jobs = new List<long>();

        sampler.Run(() =>
        {
            jobs.Add(sampler.Jobs);
            return 2;
        });

        Assert.True(jobs.Count > 2);
        Assert.Equal(1_000_000, queues.Sum(queue => queue.Jobs));
    }

    [Fact]
    public void Designs_in_lockstep_share_their_jobs_and_their_warm_up()
    {
        var (light, heavy) = (Queues(load: 0.3, initial: 0), Queues(load: 0.8, initial: 300));
        var scale = Scale with { LongQueues = [1000, 1000] };

        new SteadyStateSampler(Options, scale, [.. light.Zip(heavy, (a, b) => new Lockstep([a, b]))]).Run(() => 0);

        Assert.Equal(heavy.Select(queue => (queue.Jobs, queue.WarmUp)), light.Select(queue => (queue.Jobs, queue.WarmUp)));
    }

    private static ProcessQueue[] Queues(double load, int initial) =>
        [.. Enumerable.Range(0, 16).Select(index => new ProcessQueue(index, load, initial))];

    private static RatioEstimator MeanPresent(ProcessQueue[] queues)
    {
        var totals = Array.ConvertAll(queues, queue => queue.ReadSeries()[0]);
        return new([.. totals.Select(own => own.Integral)], [.. totals.Select(own => own.Duration)], 0, isShare: false);
    }

    /// <summary>M/M/1 with a process for each job.</summary>
    private sealed class ProcessQueue : IReplication
    {
        private readonly Simulation _sim;
        private readonly Resource _server;
        private readonly Gauge _present;
        private long _pauseAt;

        public ProcessQueue(int replication, double load, int initial)
        {
            _sim = new Simulation(seed: 1, replication);
            (_server, _present) = (new Resource(_sim, 1), new Gauge(_sim));
            _sim.Start(Arrivals(load, initial));
        }

        public long Jobs { get; private set; }

        public long Events => _sim.Events;

        public bool IsCyclic => false;

        public double WarmUp { get; private set; }

        public void RunJobs(long count)
        {
            _pauseAt = Jobs + count;
            _sim.Run();
        }

        public void RunUntil(double time) => _sim.Run(time);

        public void DiscardTotals()
        {
            WarmUp = _sim.Now;
            _sim.ResetStatistics();
        }

        public SeriesTotals[] ReadSeries() =>
            [new(_present.Duration, _present.Duration > 0 ? _present.Mean * _present.Duration : 0, _present.Value)];

        public Exception Overload(int series) => new SimulationException("The queue grows.");

        private async SimProcess Arrivals(double load, int initial)
        {
            var (gaps, work) = (_sim.Stream("gaps"), _sim.Stream("work"));
            for (var ahead = initial; ; ahead--)
            {
                await _sim.Delay(ahead > 0 ? 0 : gaps.Exponential(1));
                _sim.Start(Job(work.Exponential(load)));
                if (ahead <= 0 && ++Jobs == _pauseAt)
                    _sim.Pause();
            }
        }

        private async SimProcess Job(double work)
        {
            _present.Value++;
            using (await _server.Acquire())
                await _sim.Delay(work);
            _present.Value--;
        }
    }
}
