namespace Sojourn.Engine;

/// <summary>
/// Runs an experiment's replications in rounds, and keeps only whole rounds. A replication counts as a job.
/// </summary>
internal sealed class RoundSampler(
    Experiment experiment, PrecisionRule rule, Func<int, OrderedDictionary<string, double>> replicate)
    : Sampler(new(experiment.Threads, experiment.Cancellation)
    {
        MaxJobs = experiment.Replications ?? experiment.MaxReplications,
    })
{
    // Fewer would too often stop on a variance that happens to be low.
    private const int FirstRound = 20;

    private readonly List<OrderedDictionary<string, double>> _samples = [];

    public ExperimentResult Result { get; private set; } = null!;

    public override long Jobs => Replications;

    public override long Events => 0;

    public override long Replications => _samples.Count;

    protected override void Start() => RunRound(FirstRound);

    protected override void Grow(double factor) => RunRound(Math.Ceiling(factor * Replications) - Replications);

    // Progress is reported, and results survive cancellation, only after a round. So a round at most doubles the work.
    protected override double GrowthTowards(double needed) => Math.Clamp(needed, 1.1, 2);

    private void RunRound(double wanted)
    {
        var round = new OrderedDictionary<string, double>[(int)Math.Min(wanted, JobsLeft)];
        Workers.ForEach(round.Length, Options.Threads, index => round[index] = replicate(_samples.Count + index));
        _samples.AddRange(round);
        Result = new ExperimentResult(_samples, rule);
        experiment.Progress?.Report(Result);
    }
}
