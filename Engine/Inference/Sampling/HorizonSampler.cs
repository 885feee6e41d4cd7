namespace Sojourn.Engine;

/// <summary>
/// A terminating simulation: more and more replications, each of which starts afresh and runs to its end. Replication i
/// adds to the totals of group i mod 64, so memory does not grow with their number.
/// </summary>
/// <param name="options">The budget.</param>
/// <param name="stations">The model's size, on which the cost of setting up a replication depends.</param>
/// <param name="replicate">Runs the replication of an index, and gives the work that it did.</param>
internal sealed class HorizonSampler(SamplingOptions options, int stations, Func<long, (long Jobs, long Events)> replicate)
    : Sampler(options)
{
    private const int FirstReplications = 16;

    // With fewer replications than groups, the means are near normal only if they cover this many jobs in all.
    private const long ManyJobs = 10_000_000;

    // Setting a replication up costs about as much as this many events for each station.
    private const int SetUpCost = 200;

    private readonly (long Replications, long Jobs, long Events)[] _groups = new (long, long, long)[UsualGroups];

    public override long Jobs => _groups.Sum(group => group.Jobs);

    public override long Events => _groups.Sum(group => group.Events);

    public override long Replications => _groups.Sum(group => group.Replications);

    // Where nothing ever happens, as at time 0, setting up is the only cost.
    public override long Effort => Events > 0 ? Events : Replications * SetUpCost * stations;

    public override bool IsFixed => base.IsFixed || Options.Replications is not null;

    public override bool WantsMore => Replications < UsualGroups && Jobs < ManyJobs;

    public override double JobsLeft =>
        Options is { Jobs: null, MaxJobs: null } ? Math.Min(base.JobsLeft, Affordable) : Jobs == 0 ? 0 : base.JobsLeft;

    /// <summary>The groups in which a replication has ended, and always the first.</summary>
    public IEnumerable<int> GroupsInUse =>
        Enumerable.Range(0, UsualGroups).Where(group => group == 0 || _groups[group].Replications > 0);

    private double JobsEach => (Jobs + 1.0) / Replications;

    private double Affordable => (MostEvents / SetUpCost / stations - Replications) * JobsEach;

    protected override void Start()
    {
        RunUpTo(Options.Replications ?? 2);
        if (Options.Replications is not null)
            return;
        Grow(FirstReplications / 2);
        while (IsFixed && JobsLeft > 0)
            Grow(8);
    }

    protected override void Grow(double factor)
    {
        var wanted = Math.Ceiling(factor * Replications);
        if (wanted > UsualGroups)
            wanted = Math.Ceiling(wanted / UsualGroups) * UsualGroups;
        RunUpTo((long)Math.Min(wanted, Replications + Math.Ceiling(JobsLeft / JobsEach)));
    }

    private void RunUpTo(long replications) => ForEachGroup(UsualGroups, index =>
    {
        ref var group = ref _groups[index];
        var before = group.Jobs;
        for (var next = index + group.Replications * UsualGroups; next < replications; next += UsualGroups)
        {
            Options.Cancellation.ThrowIfCancellationRequested();
            var (jobs, events) = replicate(next);
            group = (group.Replications + 1, group.Jobs + jobs, group.Events + events);
        }
        return group.Jobs - before;
    });
}
