using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>How M/M/1 forgets that it started empty, and what it costs to measure before it has.</summary>
internal sealed class TransientLesson : Lesson
{
    private const double JobsInEachRun = 6e6;
    private const int MostReplications = 40_000;

    private static readonly Metric[] Levels = [Metric.Occupancy(0), Metric.Occupancy(1), Metric.Occupancy(3)];

    public override string Name => "transient";

    public override string Title => "Transients: the way to steady state";

    public override string Claim => "A queue that starts empty forgets its start, and then shows its steady-state values.";

    public override IEnumerable<Exhibit> Exhibits(Lab lab)
    {
        var model = Catalogue.Queue(lab.Load, Catalogue.Servers(1, Catalogue.Exp));
        var steady = model.Solve();

        // The start fades about as exp(−t / relaxation). It only chooses the times to look at.
        var settled = Ruler.RoundUp(4 / Math.Pow(1 - Math.Sqrt(lab.Load), 2));
        var brief = settled / 10;
        double[] times = [.. new[] { 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1 }.Select(share => share * settled)];
        var runs = Array.ConvertAll(times, time => Run($"time {Digits.Of(time)}", lab.Options with { AtTime = time }));
        var (early, late) = (runs[4], runs[^1]);
        var curve = Ruler.Spread(Math.Log(times[0]), Math.Log(settled), 50).Select(Math.Exp).Select(time => (Time: time, State: model.SolveAt(time))).ToList();

        yield return new(
            "Long after the start", $"At {late.Name}",
            "M/M/1 with a mean service time of 1, started empty many times over and stopped at time t. The exact p_n(t) is the transient solution, "
            + "a series of Bessel functions. The value claimed is always the steady state.", State(late))
        {
            Figures = Figures(late),
            Charts =
            [
                new("From empty to steady state", ChartAxis.Log("time, t (log scale)"), "p_n(t) = P(n present at t)", [.. Levels.SelectMany((level, hue) => new[]
                {
                    Series.Level(hue == 0 ? "steady state" : null, steady[level], times[0], settled),
                    Series.Line(null, hue, curve.Select(point => new Point(point.Time, point.State.Find(level)?.Value))),
                    Series.Dots($"n = {level.At}", hue, times.Zip(runs, (time, run) => Point.Of(time, run.Read(level)?.Interval(Evidence.Confidence)))),
                })]) { Caption = "Markers are simulated, and solid lines are the exact solution." },
            ],
        };
        yield return new("Soon after the start", $"At {early.Name}", "The simulation should match the exact transient values here too, but those are not yet steady.", State(early))
        {
            IsCounterCase = true,
            Figures = Figures(early),
        };
        yield return Average("A run with no warm-up", "With no warm-up", 0, "Each replication averages from its empty start. More of them would narrow the interval, but around the wrong value.") with { IsCounterCase = true };
        yield return Average("The same run after a warm-up", "After a warm-up", settled, "Each replication measures for just as long, but first discards its start, as sojourn run does by itself.");

        Specimen Run(string name, RunOptions options) =>
            lab.Run(name, model, options with { Replications = (int)Math.Clamp(JobsInEachRun / lab.Load / options.Horizon!.Value, 16, MostReplications) });

        List<Evidence> State(Specimen run) =>
        [
            run.Against(steady[Metric.InSystem], Metric.InSystem),
            .. Levels[..2].Select(level => run.Against(steady[level], level) with { Quantity = $"P({level.At} present)" }),
        ];

        string Figures(Specimen run) =>
            $"the mean number present is {Evidence.Show(run.Read(Metric.InSystem)?.Value)}, and in steady state it is {Evidence.Show(steady[Metric.InSystem])}";

        Exhibit Average(string title, string setting, double from, string method)
        {
            var run = Run($"average from {Digits.Of(from)} to {Digits.Of(from + brief)}", lab.Options with { WarmUp = from, Until = from + brief });
            var row = run.Against(steady[Metric.InSystem], Metric.InSystem);
            var bias = (row.Estimate?.Value ?? 0) / steady[Metric.InSystem] - 1;
            return new(title, setting, method, [row]) { Figures = $"{Figures(run)}, so the estimate is {Digits.Of(100 * Math.Abs(bias), 2)}% {(bias < 0 ? "low" : "high")}" };
        }
    }
}
