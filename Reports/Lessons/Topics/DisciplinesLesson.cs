namespace Sojourn.Reports;

/// <summary>In M/M/1, the discipline changes the tail of the sojourn time, but the mean only if it uses job sizes.</summary>
internal sealed record DisciplinesLesson() : Lesson(
    "disciplines", "Disciplines: one mean, different tails",
    "In M/M/1, the order of service makes no difference to the time that jobs spend.", UsualLoad: 0.8)
{
    private const int JobsDrawn = 14;

    private static readonly (string Name, Discipline Order)[] SizeBlind =
    [
        ("FCFS", Discipline.Fcfs), ("LIFO", Discipline.Lifo), ("random order", Discipline.RandomOrder),
        ("PS", Discipline.ProcessorSharing),
    ];

    public override IEnumerable<Demonstration> Demonstrations(LessonRunner runner)
    {
        var runs = Array.ConvertAll(SizeBlind, each => runner.Run(each.Name, Queue(runner, each.Order)));
        var means = Rows(Metric.Sojourn, runs);
        yield return new(
            "The mean, when the order is blind to size", "For the mean of orders blind to size",
            "Service is exponential with a mean of 1. Whichever job is served, one leaves at rate 1, so the number present "
            + "behaves alike, and Little's law gives one mean sojourn time. "
            + "The value claimed is always that of FCFS.", means)
        {
            KeyNumbers = $"the mean sojourn time {Evidence.Range(means)}",
            Charts = SamplePath(Visits(runner, Discipline.Fcfs), Visits(runner, Discipline.ShortestRemainingTime)),
        };
        yield return Tails(runs);

        var shortest = Rows(Metric.Sojourn, runs[0], runner.Run("SRPT", Queue(runner, Discipline.ShortestRemainingTime)));
        yield return new(
            "Shortest remaining time first", "For the mean under SRPT",
            "SRPT serves the job that is nearest to its end. The work is the same, but it is held in fewer jobs.", shortest)
        {
            IsCounterCase = true,
            KeyNumbers = $"the mean sojourn time is {shortest[1].Shown}, against {shortest[0].Shown} under FCFS",
        };
    }

    private static Model Queue(LessonRunner runner, Discipline order) =>
        Catalogue.Queue(runner.Load, new("queue", Catalogue.Exp) { Discipline = order });

    /// <summary>Each run against the exact value of the first.</summary>
    private static List<Evidence> Rows(Metric metric, params LessonRun[] runs) =>
        [.. runs.Select(run => run.Against(runs[0].Result.Exact(metric), metric))];

    private static Demonstration Tails(LessonRun[] runs)
    {
        var rare = Metric.SojournQuantile(0.99);
        var tails = Rows(rare, runs);
        Metric[] times = [.. Spacing.Linear(0, 1.5 * runs[0].Result.Solution![rare], 13).Select(Metric.SojournTail)];
        Series[] series =
        [
            Series.Line("exact, FCFS", Series.TextColor, runs[0].Curve(times)),
            .. runs.Select((run, color) => Series.Dots(run.Name, color, run.Points(times))),
        ];
        return new(
            "The tail", "For the tail", "The same runs. An order that lets some jobs overtake must keep others for longer.",
            [.. tails, .. Rows(Metric.SojournQuantile(0.5), runs)])
        {
            IsCounterCase = true,
            KeyNumbers = "the time that one job in a hundred exceeds is "
                + Prose.List([.. tails.Select(row => $"{row.Shown} under {row.Case}")]),
            Charts = [Chart.Tail("Tail of the sojourn time", "sojourn", series)],
        };
    }

    /// <summary>The first visits of one replication, which runs on for long enough that they all end.</summary>
    private static List<Visit> Visits(LessonRunner runner, Discipline order)
    {
        var visits = new List<Visit>();
        var options = runner.Options with { Until = 5000 / runner.Load, Replications = 1, Trace = visits.Add };
        runner.Run(order.Name, Queue(runner, order), options);
        return [.. visits.OrderBy(visit => visit.Arrived).Take(JobsDrawn + 1)];
    }

    /// <summary>The path up to the arrival of the last job.</summary>
    private static Chart[] SamplePath(List<Visit> fcfs, List<Visit> srpt)
    {
        // Under FCFS a job waits for just the work that it finds, and leaves when that and its own are done.
        List<Point> work = [new(0, 0), new(fcfs[0].Arrived, 0)];
        foreach (var (job, next) in fcfs.Zip(fcfs.Skip(1)))
        {
            work.Add(new(job.Arrived, job.Left - job.Arrived));
            work.Add(new(Math.Min(job.Left, next.Arrived), next.Wait));
            work.Add(new(next.Arrived, next.Wait));
        }

        Series[] present =
            [Series.Steps("FCFS", 0, Present(fcfs)), Series.Steps("SRPT", 1, Present(srpt)) with { IsDashed = true }];
        return
        [
            new(
                "One sample path: number present", "time", new("jobs present") { IsInteger = true }, present,
                "The same jobs arrive at the same times. The order changes when they leave, but not when the "
                + "server is busy."),
            new(
                "The same path: unfinished work", "time", "unfinished work", [Series.Line("every order", 2, work)],
                "Work jumps by each job's size and drains at rate 1, whichever job is served."),
        ];
    }

    private static IEnumerable<Point> Present(List<Visit> visits) =>
        from time in visits.SelectMany(visit => new[] { visit.Arrived, visit.Left }).Append(0).Order()
        where time <= visits[^1].Arrived
        select new Point(time, visits.SkipLast(1).Count(visit => visit.Arrived <= time && time < visit.Left));
}
