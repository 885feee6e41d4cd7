namespace Sojourn.Models;

/// <summary>That a class has one way to arrive, and only the features that go with it.</summary>
internal static class ClassChecks
{
    public static void Check(JobClass jobs)
    {
        var owner = KeyOwner.Of(jobs);
        var arrivals = ArrivalKey(jobs, owner);
        owner.CheckCount("population", jobs.Population, 1, ModelChecks.MostJobs);
        owner.CheckCount("sources", jobs.Sources, 1, ModelChecks.MostJobs);
        owner.CheckCount("priority", jobs.Priority, 0, int.MaxValue);
        CheckGaps(jobs, owner);
        if (jobs.Batch is null)
            throw owner.Fault($"has no batch size. Leave it out for single arrivals.", "batch");
        owner.CheckCount("batch", jobs.Batch.Values.DefaultIfEmpty(1).Max(), 1, ModelChecks.MostJobs);
        if (jobs.Sources is not null && jobs.ArrivalRate is null && jobs.Interarrival is null)
        {
            var clash = jobs.ArrivalSchedule is null ? arrivals : "a schedule";
            throw owner.Fault(
                $"has sources with {clash}. Sources need a steady arrival_rate or an interarrival.", "sources");
        }

        if (!jobs.Batch.IsSingle && (jobs.Sources is not null || jobs.IsClosed || jobs.Replay is not null))
        {
            var clash = jobs.Sources is null ? arrivals : "sources";
            throw owner.Fault($"has batch with {clash}, whose jobs come one at a time. Remove one of the two.", "batch");
        }
    }

    /// <summary>A replay ends when its last job has left, which it cannot if another class goes on for ever.</summary>
    public static void CheckReplays(IReadOnlyList<JobClass> classes)
    {
        if (classes.FirstOrDefault(jobs => jobs.Replay is not null) is { } replayed
            && classes.FirstOrDefault(jobs => jobs.Replay is null) is { } other)
        {
            throw KeyOwner.Of(other).Fault(
                $"has no replay, but class \"{replayed.Name}\" has. Replay all classes, or none.");
        }
    }

    private static string ArrivalKey(JobClass jobs, KeyOwner owner)
    {
        (string Key, object? Value)[] ways =
        [
            ("arrival_rate", jobs.ArrivalRate), ("arrival_rate", jobs.ArrivalSchedule), ("interarrival", jobs.Interarrival),
            ("population", jobs.Population), ("replay", jobs.Replay),
        ];
        return ways.Where(way => way.Value is not null).Select(way => way.Key).ToList() switch
        {
            [var only] => only,
            [var first, var second, ..] =>
                throw owner.Fault($"has both {first} and {(first == second ? "a schedule" : second)}. Keep one.", second),
            _ => throw owner.Fault($"has no arrivals. Give it an arrival_rate, an interarrival, a population or a replay."),
        };
    }

    private static void CheckGaps(JobClass jobs, KeyOwner owner)
    {
        if (jobs.ArrivalRate is { } rate && !(rate > 0 && double.IsNormal(rate)))
            throw owner.Fault($"has arrival rate {rate}. Use a finite number above 0.", "arrival_rate");
        if (jobs.ArrivalSchedule?.Mean is 0)
            throw owner.Fault($"has arrival rate 0 in every period. Give at least one a rate above 0.", "arrival_rate");
        if (jobs.Interarrival?.Mean is 0)
        {
            throw owner.Fault(
                $"has gaps that are all zero, so the clock would stop.",
                remedy: $"Use a mean above 0, and batch for jobs that come together.",
                "interarrival");
        }

        if (jobs.Interarrival?.Mean is { } mean && !(mean > 0 && double.IsFinite(mean)))
        {
            var size = double.IsPositiveInfinity(mean) ? "infinite" : (object)mean;
            throw owner.Fault(
                $"has gaps whose mean is {size}, so it has no arrival rate. Use a finite mean above 0.", "interarrival");
        }
    }
}
