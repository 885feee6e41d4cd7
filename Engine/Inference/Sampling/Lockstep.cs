namespace Sojourn.Engine;

/// <summary>
/// The same replication of several designs, advanced as one. They share a warm-up and see the same jobs, so their
/// differences are paired (common random numbers). Its series are those of each design in turn.
/// </summary>
internal sealed class Lockstep(IReadOnlyList<IReplication> designs) : IReplication
{
    public long Jobs => designs.Max(design => design.Jobs);

    public long Events => designs.Max(design => design.Events);

    public bool IsCyclic => designs.Any(design => design.IsCyclic);

    public void RunJobs(long count)
    {
        // A design with a cycle runs past the target, so it goes first and the others catch up with it.
        var target = Jobs + count;
        foreach (var design in designs.OrderByDescending(design => design.IsCyclic).Where(design => design.Jobs < target))
        {
            design.RunJobs(target - design.Jobs);
            target = design.Jobs;
        }
    }

    public void RunUntil(double time)
    {
        foreach (var design in designs)
            design.RunUntil(time);
    }

    public void DiscardTotals()
    {
        foreach (var design in designs)
            design.DiscardTotals();
    }

    public SeriesTotals[] ReadSeries() => [.. designs.SelectMany(design => design.ReadSeries())];

    public Exception Overload(int series)
    {
        var design = 0;
        for (; series >= designs[design].ReadSeries().Length; design++)
            series -= designs[design].ReadSeries().Length;
        return designs[design].Overload(series);
    }
}
