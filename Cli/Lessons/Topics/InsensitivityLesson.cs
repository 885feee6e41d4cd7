using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Kelly's symmetric queues, whose occupancy depends on the mean service time alone.</summary>
internal sealed class InsensitivityLesson : Lesson
{
    private const int Lines = 4;

    private static readonly (string Name, Distribution Law)[] Services =
    [
        ("constant", Catalogue.Fixed),
        ("exponential", Catalogue.Exp),
        ("bursty", Catalogue.Bursty),
        ("heavy-tailed", Distribution.LogNormal(mean: 1, sd: 1.5)),
    ];

    public override string Name => "insensitivity";

    public override string Title => "Insensitivity: when only the mean service time matters";

    public override string Claim =>
        "The distribution of the number present depends on the service times only through their mean.";

    public override IEnumerable<Exhibit> Exhibits(Lab lab)
    {
        yield return Try(
            lab, "Processor sharing", "Under processor sharing", Under(Discipline.ProcessorSharing),
            "Poisson arrivals share one server equally. Service has a mean of 1, and is constant, exponential, bursty "
            + "(hyperexponential, CV 2) or heavy-tailed (lognormal, CV 1.5). The value claimed is always the exact one for "
            + "exponential service.");
        yield return Try(
            lab, "Preemptive LIFO", "Under preemptive LIFO", Under(Discipline.LifoPreemptive),
            "Each arrival takes the server at once, and the job that it displaces later resumes.");
        yield return Try(
            lab, "The Erlang loss system", "In the Erlang loss system", new("queue") { Servers = Lines, Capacity = Lines },
            $"There are {Lines} servers and no waiting room, and they are offered {Digits.Of(Lines * lab.Load)} erlangs.");
        yield return Try(
            lab, "First come, first served", "Under FCFS", Under(Discipline.Fcfs),
            "Now a job can be stuck behind a long one, so the variance of service matters.").AsCounterCase();
        yield return Try(
            lab, "LIFO without preemption", "Under LIFO without preemption", Under(Discipline.Lifo),
            "The newest job goes next, but must wait for the one in service.").AsCounterCase();
    }

    private static Station Under(Discipline order) => new("queue") { Discipline = order };

    private static Exhibit Try(Lab lab, string title, string setting, Station station, string method)
    {
        var runs = Array.ConvertAll(Services, service =>
            lab.Run(service.Name, Catalogue.Queue(lab.Load * station.Servers, station with { Service = service.Law })));
        var exponential = runs[1];
        Metric[] levels = [.. Enumerable.Range(0, Math.Min(station.Capacity, 7) + 1).Select(Metric.Occupancy)];
        var means = Rows(Metric.InSystem);
        Series[] series =
        [
            Series.Line("exact, exponential", Series.Ink, exponential.Curve(levels)),
            .. runs.Select((run, hue) => Series.Dots(run.Name, hue, run.Points(levels))),
        ];
        return new(title, setting, method, [.. means, .. Rows(levels[1]), .. Rows(levels[2])])
        {
            Figures = $"over the four kinds of service, the mean number present {Evidence.Range(means)}",
            Charts = [Chart.Occupancy($"Number present {Words.Small(setting)}", series)],
        };

        List<Evidence> Rows(Metric metric) => [.. runs.Select(run => run.Against(exponential.Exact(metric), metric))];
    }
}
