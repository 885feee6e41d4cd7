namespace Sojourn.Reports;

/// <summary>Kelly's symmetric queues, whose occupancy depends on the mean service time alone.</summary>
internal sealed record InsensitivityLesson() : Lesson(
    "insensitivity", "Insensitivity: when only the mean service time matters",
    "The distribution of the number present depends on the service times only through their mean.")
{
    private const int Lines = 4;

    private static readonly (string Name, Distribution Service)[] Services =
    [
        ("constant", Catalogue.Fixed),
        ("exponential", Catalogue.Exp),
        ("bursty", Catalogue.Bursty),
        ("heavy-tailed", Distribution.LogNormal(mean: 1, sd: 1.5)),
    ];

    public override IEnumerable<Demonstration> Demonstrations(LessonRunner runner)
    {
        yield return Demonstrate(
            runner, "Processor sharing", "Under processor sharing", Under(Discipline.ProcessorSharing),
            "Poisson arrivals share one server equally. Service has a mean of 1, and is constant, exponential, bursty "
            + "(hyperexponential, CV 2) or heavy-tailed (lognormal, CV 1.5). The value claimed is always the exact one for "
            + "exponential service.");
        yield return Demonstrate(
            runner, "Preemptive LIFO", "Under preemptive LIFO", Under(Discipline.LifoPreemptive),
            "Each arrival takes the server at once, and the job that it displaces later resumes.");
        var offered = Digits.Of(Lines * runner.Load);
        yield return Demonstrate(
            runner, "The Erlang loss system", "In the Erlang loss system",
            new("queue") { Servers = Lines, Capacity = Lines },
            $"There are {Lines} servers and no waiting room, and they are offered {offered} erlangs.");
        yield return Demonstrate(
            runner, "First come, first served", "Under FCFS", Under(Discipline.Fcfs),
            "Now a job can be stuck behind a long one, so the variance of service matters.").AsCounterCase();
        yield return Demonstrate(
            runner, "LIFO without preemption", "Under LIFO without preemption", Under(Discipline.Lifo),
            "The newest job goes next, but must wait for the one in service.").AsCounterCase();
    }

    private static Station Under(Discipline order) => new("queue") { Discipline = order };

    private static Demonstration Demonstrate(
        LessonRunner runner, string title, string condition, Station station, string method)
    {
        var runs = Array.ConvertAll(Services, each =>
            runner.Run(each.Name, Catalogue.Queue(runner.Load * station.Servers, station with { Service = each.Service })));
        var exponential = runs[1];
        Metric[] levels = [.. Enumerable.Range(0, Math.Min(station.Capacity, 7) + 1).Select(Metric.Occupancy)];
        var means = Rows(Metric.InSystem);
        Series[] series =
        [
            Series.Line("exact, exponential", Series.TextColor, exponential.Curve(levels)),
            .. runs.Select((run, color) => Series.Dots(run.Name, color, run.Points(levels))),
        ];
        return new(title, condition, method, [.. means, .. Rows(levels[1]), .. Rows(levels[2])])
        {
            KeyNumbers = $"over the four kinds of service, the mean number present {Evidence.Range(means)}",
            Charts = [Chart.Occupancy($"Number present {Labels.Uncapitalize(condition)}", series)],
        };

        List<Evidence> Rows(Metric metric) => [.. runs.Select(run => run.Against(exponential.Result.Exact(metric), metric))];
    }
}
