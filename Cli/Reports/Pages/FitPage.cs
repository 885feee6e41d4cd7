using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>The page of <c>fit</c>: the daily profile, and the log's own distributions under those fitted to them.</summary>
internal sealed class FitPage(FitResult fit)
{
    private const int LawsDrawn = 3;
    private const int MostClassesDrawn = 6;
    private const int Bins = 30;

    private readonly JobLog _log = fit.Log;

    public Page Build()
    {
        var page = new Page($"What {Path.GetFileName(_log.Path)} says") { Warnings = fit.Warnings };
        var view = new FitView(page, fit);
        page.Answer(view.Verdict);
        view.PrintFigures();
        page.Heading("Arrivals");
        page.Show(Profile(), Gaps());
        view.PrintArrivals();
        if (fit.Waits is not { } waits)
            return page;
        page.Heading("Service");
        foreach (var (index, jobs) in fit.Classes.Index())
        {
            view.PrintLaws(jobs);
            page.Show(index < MostClassesDrawn ? Service(jobs) : []);
        }

        page.Heading("Waits");
        view.PrintWaits();
        page.Show(Waits(waits));
        return page;
    }

    private static Tally TallyOf(IEnumerable<double> values)
    {
        var tally = new Tally();
        foreach (var value in values)
            tally.Add(value);
        return tally;
    }

    /// <summary>The value that all but a few in the sample stay under.</summary>
    private static double ReachOf(Tally sample) => sample.Quantile(1 - Math.Clamp(10.0 / sample.Count, 0.001, 0.1));

    private static IEnumerable<Point> Tail(Func<double, double> tail, double end, Scale scale, int points) =>
        Ruler.Spread(0, end, points).Select(x => new Point(x / scale.Size, tail(x) is >= 1e-5 and var share ? share : null));

    private Chart Profile()
    {
        var periods = fit.Arrivals.ByPeriod;
        var (axis, clock) = ChartAxis.Cycle(periods[^1].Period.To, _log.InSeconds);
        var rate = Scale.For(-1, fit.Arrivals.Rate, _log.InSeconds);
        List<Point> steps =
        [
            .. from each in periods
               from time in new[] { each.Period.From, each.Period.To }
               select new Point(time / clock.Size, each.Rate).In(rate),
        ];
        var mean = Series.Level("mean", fit.Arrivals.Rate / rate.Size, steps[0].X, steps[^1].X);
        return new(
            "Arrival rate by period", axis with { Reaches = [] }, ChartAxis.In(rate, "arrival rate"),
            [Series.Steps("in the log", 0, steps), mean])
        {
            Caption = "A formula that is given the mean rate knows nothing of the peaks.",
        };
    }

    private Chart Gaps()
    {
        var gaps = TallyOf(_log.Times.Zip(_log.Times.Skip(1), (earlier, later) => later - earlier));
        var end = ReachOf(gaps);
        var scale = Scale.For(1, end, _log.InSeconds);
        var poisson = Distribution.Exponential(fit.Arrivals.Gaps.Mean);
        Series[] series =
        [
            Series.Line("Poisson at one rate", Series.Ink, Tail(poisson.Tail, end, scale, 400)),
            Series.Dots("in the log", 0, Tail(gaps.Tail, end, scale, 25)),
        ];
        return Chart.Tail("Gaps between arrivals", "gap", series, scale) with
        {
            Caption = "Bursts bend the tail away from the line. So do closed hours and a rate that varies, which the test "
                + "below allows for.",
        };
    }

    private Chart[] Service(ClassFit jobs)
    {
        var (service, sample) = (jobs.Service!, TallyOf(jobs.Log.Work!));
        var (body, end) = (1.1 * sample.Quantile(0.98), ReachOf(sample));
        if (service.Values.Scv == 0 || body == 0)
            return [];
        var scale = _log.WorkDimension == Dimension.Data
            ? new(1, " B")
            : Scale.For(1, body, _log.WorkDimension == Dimension.Time);
        var (axis, whose) = (ChartAxis.In(scale, "service, x"), _log.Classes is null ? "" : $" of {jobs.Name}");
        var laws = service.Candidates.OrderBy(law => law != service.Chosen).Take(LawsDrawn).ToList();

        // A round width keeps the same number of rounded values in every bin.
        var width = scale.Size * Ruler.RoundUp(body / scale.Size / Bins);
        double[] edges = [.. Enumerable.Range(0, (int)Math.Ceiling(body / width) + 1).Select(bin => bin * width)];
        Series[] bins =
        [
            Series.Steps("in the log", 0, edges.Select(x => new Point(x / scale.Size, Share(service.Observed, x)))),
            .. Curves(law => edges.SkipLast(1).Select(x => new Point((x + width / 2) / scale.Size, Share(law, x)))),
        ];
        Series[] tails =
        [
            Series.Dots("in the log", 0, Tail(service.Observed.Tail, end, scale, 25)),
            .. Curves(law => Tail(law.Tail, end, scale, 80)),
        ];
        return
        [
            new($"Service{whose}", axis, $"share in each {scale.Show(width)}", bins),
            new($"Tail of the service{whose}", axis, ChartAxis.Log("P(service > x)"), tails),
        ];

        double Share(Distribution law, double from) => (from == 0 ? 1 : law.Tail(from)) - law.Tail(from + width);

        IEnumerable<Series> Curves(Func<Distribution, IEnumerable<Point>> points) => laws.Select((law, index) =>
            Series.Line(law.Family, index + 1, points(law.Distribution)) with { IsDashed = law != service.Chosen });
    }

    private Chart Waits(FitWaits waits)
    {
        var scale = Scale.For(Metric.Wait, waits.Replay, _log.InSeconds);
        (string Name, double? Wait)[] ways =
            [("replay of the log", waits.Replay), ("fitted model", waits.Fitted), ("Erlang C", waits.ErlangC)];
        return new(
            "Mean wait, three ways",
            ChartAxis.Of(ways.Select(way => way.Name + (way.Wait is double.PositiveInfinity ? " (infinite)" : ""))),
            ChartAxis.In(scale, "mean wait"),
            [Series.Bars(null, 0, ways.Select((way, index) => new Point(index, way.Wait).In(scale)))])
        {
            IsSideways = true,
            Caption = "Erlang C takes the arrivals as Poisson at one rate, and service as exponential.",
        };
    }
}
