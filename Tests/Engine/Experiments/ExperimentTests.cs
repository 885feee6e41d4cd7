namespace Sojourn.Engine.Tests;

public class ExperimentTests : Script
{
    private static readonly Experiment Quick = new() { Until = 1100, WarmUp = 100, Precision = 0.03 };

    [Fact]
    public void It_reaches_the_precision_and_the_exact_values_on_any_number_of_threads()
    {
        var rounds = new Rounds();
        var result = (Quick with { Threads = 1, Progress = rounds }).Run(Queue);
        result.AssertAgrees("stay", 2);
        result.AssertAgrees("present", 1);
        result.AssertAgrees("utilization", 0.5);
        Assert.True(result.Converged);
        Assert.All(result.Names, name => Assert.InRange(result[name].HalfWidth / result[name].Value, 0, 0.03));
        Assert.Equal([.. rounds.Skip(1).Select(_ => false), true], rounds.Select(round => round.Converged));
        var threaded = (Quick with { Threads = 3 }).Run(Queue);
        Assert.All(result.Names, name => Assert.Equal(result[name], threaded[name]));
        Assert.NotEqual(result["stay"], (Quick with { Seed = 2 }).Run(Queue)["stay"]);
    }

    [Fact]
    public void Intervals_cover_as_often_as_they_say_though_the_run_stops_on_their_width()
    {
        var covered = Enumerable.Range(0, 400).Count(seed => new Experiment { Seed = seed, Precision = 0.2, Threads = 1 }
            .Run((sim, outputs) => outputs.Add("x", () => sim.Stream("x").Exponential(1)))["x"].Contains(1));
        Assert.InRange(covered, 364, 392);
    }

    [Fact]
    public void The_warm_up_is_left_out_of_tallies_and_gauges()
    {
        var result = new Experiment { Until = 10, WarmUp = 4, Replications = 25 }.Run((sim, outputs) =>
        {
            var (tally, gauge) = (outputs.Tally("tally"), outputs.Gauge("gauge"));
            sim.Start(Tick());

            async SimProcess Tick()
            {
                for (; ; await sim.Delay(1))
                    tally.Add(gauge.Value = sim.Now);
            }
        });
        result.AssertAgrees("tally", 7.5);
        result.AssertAgrees("gauge", 6.5);
        Assert.Equal(25, result.Replications);
    }

    [Fact]
    public void A_model_may_run_its_simulation_itself()
    {
        var experiment = new Experiment { Replications = 3 };
        Assert.Equal((experiment with { Until = 50 }).Run(Queue)["stay"], experiment.Run(RunsItself)["stay"]);
        Refused<SimulationException>("run its simulation itself", () => Quick.Run(RunsItself));

        static void RunsItself(Simulation sim, Outputs outputs)
        {
            Queue(sim, outputs);
            sim.Run(until: 50);
        }
    }

    [Fact]
    public void A_failed_check_says_what_was_found_and_a_wide_interval_never_passes()
    {
        var result = (Quick with { MaxReplications = 10, Precision = 0.001 }).Run(Queue);
        Assert.False(result.Converged);
        Refused<AgreementException>(
            "\"stay\" disagrees|exact value 3|10 replications|99.9%", () => result.AssertAgrees("stay", 3));
        Refused<AgreementException>("too uncertain|±1%", () => result.AssertAgrees("stay", 2, tolerance: 0.01));
        Refused<KeyNotFoundException>("\"wait\"|\"stay\", \"present\"", () => _ = result["wait"]);
    }

    [Fact]
    public void Cancellation_stops_a_replication_that_would_never_end()
    {
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => new Experiment { Cancellation = source.Token }.Run(
            (sim, outputs) =>
            {
                Queue(sim, outputs);
                source.Cancel();
            }));
    }

    [Fact]
    public void Cancellation_keeps_the_rounds_that_are_whole()
    {
        using var source = new CancellationTokenSource();
        var result = new Experiment { Replications = 100, Threads = 1, Cancellation = source.Token }.Run((sim, outputs) =>
        {
            outputs.Add("index", () => sim.Replication);
            if (sim.Replication == 25)
                source.Cancel();
        });
        Assert.Equal((true, 20, 9.5), (result.Interrupted, result.Replications, Math.Round(result["index"].Value, 9)));
    }

    [Fact]
    public void Mistakes_are_named_with_their_replication()
    {
        var shared = new Resource(Sim);
        Refused<SimulationException>("replication 0|another simulation", () => Quick.Run((_, _) => shared.Acquire()));
        Refused<SimulationException>("no outputs", () => Quick.Run((_, _) => { }));
        Refused<SimulationException>("replication 7|\"x\" is NaN", () => Quick.Run(
            (sim, outputs) => outputs.Add("x", () => sim.Replication < 7 ? 1 : double.NaN)));
        Refused<SimulationException>("Replication 1|same ones", () => Quick.Run(
            (sim, outputs) => outputs.Add($"{sim.Replication}", () => 1)));
        Refused<ArgumentOutOfRangeException>("Until is 50|warm-up (100)", () => (Quick with { Until = 50 }).Run(Queue));
    }

    private static void Queue(Simulation sim, Outputs outputs)
    {
        var (server, stay, present) = (new Resource(sim), outputs.Tally("stay"), outputs.Gauge("present"));
        var random = sim.Stream("times");
        outputs.Add("utilization", () => server.Utilization);
        sim.Start(Job());

        async SimProcess Job()
        {
            await sim.Delay(random.Exponential(2));
            sim.Start(Job());
            var arrived = sim.Now;
            present.Value++;
            using (await server.Acquire())
                await sim.Delay(random.Exponential(1));
            present.Value--;
            stay.Add(sim.Now - arrived);
        }
    }

    private sealed class Rounds : List<ExperimentResult>, IProgress<ExperimentResult>
    {
        public void Report(ExperimentResult value) => Add(value);
    }
}
