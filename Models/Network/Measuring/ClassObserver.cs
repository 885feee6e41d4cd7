namespace Sojourn.Models;

/// <summary>Keeps totals for each class that visits. The jobs in service have equal shares of the busy servers.</summary>
internal sealed class ClassObserver(Meter meter, JobTable jobs, int[] classes) : Observer
{
    private readonly (int Present, int InService)[] _counts = new (int, int)[classes.Max() + 1];

    public override void Elapse(double time)
    {
        var share = meter.InService == 0 ? 0 : (double)meter.Busy / meter.InService;
        foreach (var jobClass in classes)
        {
            var (present, inService) = _counts[jobClass];
            meter.Totals.OfClass(jobClass).Elapse(time, present, present - inService, share * inService, meter.Servers);
        }
    }

    public override void Arrive(int job) => TotalsOf(job).Arrive(CountsOf(job).Present++);

    public override void Refuse(int job)
    {
        CountsOf(job).Present--;
        TotalsOf(job).Lost++;
    }

    public override void Start(int job) => CountsOf(job).InService++;

    public override void Stop(int job) => CountsOf(job).InService--;

    public override void Leave(int job, Stay stay)
    {
        CountsOf(job).Present--;
        var totals = TotalsOf(job);
        totals.Add(stay);
        totals.Served += stay.Outcome == Outcome.Served ? 1 : 0;
    }

    private ref (int Present, int InService) CountsOf(int job) => ref _counts[jobs[job].Class];

    private ReplicationTotals TotalsOf(int job) => meter.Totals.OfClass(jobs[job].Class);
}
