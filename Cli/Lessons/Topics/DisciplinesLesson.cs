using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>The order of service in M/M/1 moves the tail of the sojourn time, and its mean only if it looks at job sizes.</summary>
internal sealed class DisciplinesLesson : Lesson
{
    private const int JobsDrawn = 14;

    private static readonly (string Name, Discipline Order)[] Blind =
        [("FCFS", Discipline.Fcfs), ("LIFO", Discipline.Lifo), ("random order", Discipline.RandomOrder), ("PS", Discipline.ProcessorSharing)];

    public override string Name => "disciplines";

    public override string Title => "Disciplines: one mean, different tails";

    public override string Claim => "In M/M/1, the order of service makes no difference to the time that jobs spend.";

    public override double UsualLoad => 0.8;

    public override IEnumerable<Exhibit> Exhibits(Lab lab)
    {
        var runs = Blind.Select(each => lab.Run(each.Name, Queue(lab, each.Order))).ToList();
        var (fcfs, srpt) = (runs[0], lab.Run("SRPT", Queue(lab, Discipline.ShortestRemainingTime)));
        var means = Rows(runs, Metric.Sojourn);
        yield return new(
            "The mean, when the order is blind to size", "For the mean of orders blind to size",
            "Service is exponential with a mean of 1. Whichever job is served, one leaves at rate 1, so the number present behaves alike, and "
            + "Little's law gives one mean sojourn time. The value claimed is always that of FCFS.", means)
        {
            Figures = $"the mean sojourn time {Evidence.Range(means)}",
            Charts = SamplePath(lab),
        };

        var tails = Rows(runs, Metric.SojournQuantile(0.99));
        Metric[] times = [.. Ruler.Spread(0, 1.5 * fcfs.Solution[Metric.SojournQuantile(0.99)], 13).Select(Metric.SojournTail)];
        yield return new("The tail", "For the tail", "The same runs. An order that lets some jobs overtake must keep others for longer.", [.. tails, .. Rows(runs, Metric.SojournQuantile(0.5))])
        {
            IsCounterCase = true,
            Figures = $"the time that one job in a hundred exceeds is {Labels.List([.. tails.Select(row => $"{row.Shown} under {row.Case}")])}",
            Charts =
            [
                new("Tail of the sojourn time", "time, t", ChartAxis.Log("P(sojourn > t), log scale"),
                    [Series.Line("exact, FCFS", Series.Ink, fcfs.Curve(times)), .. runs.Select((run, hue) => Series.Dots(run.Name, hue, run.Points(times)))]),
            ],
        };

        var shortest = Rows([fcfs, srpt], Metric.Sojourn);
        yield return new(
            "Shortest remaining time first", "For the mean under SRPT",
            "SRPT looks at sizes, and serves the job that is nearest to its end. The work is the same, but it is held in fewer jobs.", shortest)
        {
            IsCounterCase = true,
            Figures = $"the mean sojourn time is {shortest[1].Shown}, against {shortest[0].Shown} under FCFS",
        };

        List<Evidence> Rows(List<Specimen> some, Metric metric) => [.. some.Select(run => run.Against(fcfs.Exact(metric), metric))];
    }

    private static Model Queue(Lab lab, Discipline order) => Catalogue.Queue(lab.Load, new("queue", Catalogue.Exp) { Discipline = order });

    private static Chart[] SamplePath(Lab lab)
    {
        var (fcfs, srpt) = (Visits(lab, Discipline.Fcfs), Visits(lab, Discipline.ShortestRemainingTime));
        var end = fcfs[JobsDrawn].Arrived;

        // Under FCFS a job waits for just the work that it finds, and leaves when that and its own are done.
        var work = fcfs.Zip(fcfs.Skip(1).Take(JobsDrawn)).SelectMany(pair => new Point[]
        {
            new(pair.First.Arrived, pair.First.Left - pair.First.Arrived), new(Math.Min(pair.First.Left, pair.Second.Arrived), pair.Second.Wait),
            new(pair.Second.Arrived, pair.Second.Wait),
        });
        return
        [
            new("One sample path: number present", "time", new("jobs present") { IsWhole = true }, [Present("FCFS", 0, fcfs), Present("SRPT", 1, srpt) with { IsDashed = true }])
            {
                Caption = "The same jobs arrive at the same times. The order changes when they leave, but not when the server is busy.",
            },
            new("The same path: unfinished work", "time", "unfinished work", [Series.Line("every order", 2, [new(0, 0), new(fcfs[0].Arrived, 0), .. work])])
            {
                Caption = "Work jumps by each job's size and drains at rate 1, whichever job is served.",
            },
        ];

        Series Present(string name, int hue, List<Visit> visits) => new(name, Mark.Steps, hue,
        [
            .. visits.SelectMany(visit => new[] { visit.Arrived, visit.Left }).Where(time => time < end).Append(0).Append(end * (1 - 1e-9)).Order()
                .Select(time => new Point(time, visits.Count(visit => visit.Arrived <= time && time < visit.Left))),
        ]);
    }

    /// <summary>The first visits of one replication, which runs on for long enough that they all end.</summary>
    private static List<Visit> Visits(Lab lab, Discipline order)
    {
        var visits = new List<Visit>();
        lab.Run(order.Name, Queue(lab, order), lab.Options with { Until = 5000 / lab.Load, Replications = 1, Trace = visits.Add });
        return [.. visits.OrderBy(visit => visit.Arrived).Take(JobsDrawn + 1)];
    }
}
