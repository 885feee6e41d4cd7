namespace Sojourn.Reports;

/// <summary>How M/M/1 forgets that it started empty, and what it costs to measure before it has.</summary>
internal sealed record TransientLesson() : Lesson(
    "transient", "Transients: the way to steady state",
    "A queue that starts empty forgets its start, and then shows its steady-state values.")
{
    private const double JobsInEachRun = 4e6;
    private const int MostReplications = 25_000;

    private static readonly Metric[] Levels = [Metric.Occupancy(0), Metric.Occupancy(1), Metric.Occupancy(3)];
    private static readonly double[] SharesOfTheWay = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];

    public override IEnumerable<Demonstration> Demonstrations(LessonRunner runner)
    {
        var model = Catalogue.Queue(runner.Load, Catalogue.Servers(1, Catalogue.Exp));
        var steady = model.Solve();

        // Four relaxation times: the effect of the start falls by a factor of about e in each. It only sets the times.
        var settled = Digits.RoundUp(4 / Math.Pow(1 - Math.Sqrt(runner.Load), 2));
        var times = Array.ConvertAll(SharesOfTheWay, share => share * settled);
        var runs = Array.ConvertAll(times, time => Run($"time {Digits.Of(time)}", runner.Options with { AtTime = time }));

        var late = State(
            runs[^1], steady, "Long after the start",
            "M/M/1 with a mean service time of 1, started empty many times over and stopped at time t. The exact p_n(t) is "
            + "the transient solution, a series of Bessel functions. The value claimed is always the steady state.");
        yield return late with { Charts = [Approach(model, steady, times, runs)] };
        yield return State(
            runs[4], steady, "Soon after the start",
            "The simulation should match the exact values here too, but those are not yet steady.").AsCounterCase();
        yield return Average(
            RunFrom(0), steady, "A run with no warm-up", "With no warm-up",
            "Each replication averages from its empty start. More of them would narrow the interval, but around the "
            + "wrong value.").AsCounterCase();
        yield return Average(
            RunFrom(settled), steady, "The same run after a warm-up", "After a warm-up",
            "Each replication measures for just as long, but first discards its start, "
            + $"as {OptionNames.Of("Model.Run")} does by itself.");

        LessonRun RunFrom(double start)
        {
            var end = start + settled / 10;
            return Run($"from {Digits.Of(start)} to {Digits.Of(end)}", runner.Options with { WarmUp = start, Until = end });
        }

        LessonRun Run(string name, RunOptions options)
        {
            var affordable = (int)Math.Clamp(JobsInEachRun / runner.Load / options.Horizon!.Value, 16, MostReplications);
            return runner.Run(name, model, options with { Replications = affordable });
        }
    }

    private static Demonstration State(LessonRun run, Solution steady, string title, string method)
    {
        var mean = run.Against(steady[Metric.InSystem], Metric.InSystem);
        var shares = Levels[..2]
            .Select(level => run.Against(steady[level], level) with { Quantity = $"P({level.At} present)" });
        return new(title, $"At {run.Name}", method, [mean, .. shares]) { KeyNumbers = KeyNumbers(mean) };
    }

    private static Demonstration Average(LessonRun run, Solution steady, string title, string condition, string method)
    {
        var mean = run.Against(steady[Metric.InSystem], Metric.InSystem);
        var error = (mean.Estimate?.Value ?? 0) / steady[Metric.InSystem] - 1;
        return new(title, condition, method, [mean])
        {
            KeyNumbers = $"{KeyNumbers(mean)}, so the estimate is {Digits.Of(100 * Math.Abs(error), 2)}% "
                + (error < 0 ? "low" : "high"),
        };
    }

    private static string KeyNumbers(Evidence mean) =>
        $"the mean number present is {mean.Shown}, and in steady state it is {mean.Claimed}";

    private static Chart Approach(Model model, Solution steady, double[] times, LessonRun[] runs)
    {
        var exact = Spacing.Log(times[0], times[^1], 50).ToDictionary(time => time, model.SolveAt);
        var series = Levels.SelectMany((level, color) => new[]
        {
            Series.Reference(color == 0 ? "steady state" : null, steady[level], times[0], times[^1]),
            Series.Line(null, color, exact.Select(point => new Point(point.Key, point.Value.Find(level)?.Value))),
            Series.Dots($"n = {level.At}", color, times.Zip(runs, (time, run) => Evidence.PointOf(time, run.Read(level)))),
        });
        return new(
            "From empty to steady state", ChartAxis.Log("time, t"), "p_n(t) = P(n present at t)", [.. series],
            "Markers are simulated, and solid lines are the exact solution.");
    }
}
