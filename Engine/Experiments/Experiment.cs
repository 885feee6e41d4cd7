namespace Sojourn.Engine;

/// <summary>
/// Runs a model over independent replications, on all cores, until every output is precise enough. The result depends
/// on the seed and these settings, never on the number of threads.
/// </summary>
public sealed record Experiment
{
    /// <summary>The time at which each replication ends, warm-up included. By default it runs out of events.</summary>
    public double Until { get; init; } = double.PositiveInfinity;

    /// <summary>The time at which the outputs' tallies and the simulation's statistics are reset.</summary>
    public double WarmUp { get; init; }

    /// <summary>The half-width that each interval must reach, as a share of its estimate.</summary>
    public double Precision { get; init; } = 0.01;

    /// <summary>The intervals' confidence level.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>A fixed number of replications, in place of running to a precision.</summary>
    public int? Replications { get; init; }

    /// <summary>The number of replications at which to give up on the precision.</summary>
    public int MaxReplications { get; init; } = 100_000;

    /// <summary>The seed of all replications' streams.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many threads to use; by default one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Told the result so far after each round of replications.</summary>
    public IProgress<ExperimentResult>? Progress { get; init; }

    /// <summary>Ends the run early, with its whole rounds marked <see cref="ExperimentResult.Interrupted"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Runs the experiment.</summary>
    /// <param name="model">
    /// Sets up one replication: starts its processes and names its outputs. It may also run the simulation, in
    /// place of <see cref="Until"/>. Several threads call it at once, so it must make all that it changes itself.
    /// </param>
    /// <exception cref="OperationCanceledException">It was cancelled before its first round was over.</exception>
    public ExperimentResult Run(Action<Simulation, Outputs> model)
    {
        Check();
        var rule = new PrecisionRule(Precision, Confidence);
        var sampler = new RoundSampler(this, rule, index => Replicate(model, index));
        try
        {
            sampler.Run(() =>
                Replications is null ? rule.Needed(sampler.Result.Estimators, sampler) : double.PositiveInfinity);
        }
        catch (OperationCanceledException) when (Cancellation.IsCancellationRequested && sampler.HasResults)
        {
            return sampler.Result.AsInterrupted();
        }
        return sampler.Result;
    }

    private void Check()
    {
        if (!(Until > Require.NonNegative(WarmUp)))
            Require.Fail(nameof(Until), Until, Invariant($"a time after the warm-up ({WarmUp})"));
        Require.Fraction(Precision);
        Require.Fraction(Confidence);
        Require.AtLeast(Replications ?? 2, 2, nameof(Replications));
        Require.AtLeast(MaxReplications, 2);
        Require.AtLeast(Threads ?? 1, 1, nameof(Threads));
    }

    private void RunToEnd(Simulation simulation)
    {
        if (WarmUp > 0)
        {
            if (!simulation.Run(WarmUp))
                throw new SimulationException(Invariant($"The model paused at time {simulation.Now}, within its warm-up."));
            simulation.ResetStatistics();
        }

        simulation.Run(Until);
    }

    private OrderedDictionary<string, double> Replicate(Action<Simulation, Outputs> model, int index)
    {
        Cancellation.ThrowIfCancellationRequested();
        var simulation = new Simulation(Seed, index) { Cancellation = Cancellation };
        var outputs = new Outputs(simulation);
        try
        {
            simulation.SetUp(() => model(simulation, outputs));
            if (simulation is { Events: 0, Now: 0 })
                RunToEnd(simulation);
            else if (WarmUp > 0 || double.IsFinite(Until))
            {
                throw new SimulationException(
                    "The model has run its simulation itself. Leave that out, or Until and WarmUp.");
            }

            return outputs.Read();
        }
        catch (SimulationException failure)
        {
            throw new SimulationException(
                Invariant($"In replication {index} of seed {Seed}: {failure.Message}"), failure.InnerException ?? failure);
        }
    }
}
