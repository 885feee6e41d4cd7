namespace Sojourn.Reports;

/// <summary>One fast server against two slow ones, with and without a common queue.</summary>
internal sealed record PoolingLesson() : Lesson(
    "pooling", "Pooling: one fast printer, or two slow ones?",
    "At any load, a job takes twice as long with two printers as with one that is twice as fast.")
{
    private const string Key = "Markers are simulated, and lines are exact.";

    public override IEnumerable<Demonstration> Demonstrations(LessonRunner runner)
    {
        double[] loads = [.. new[] { 0.02, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, runner.Load }.Distinct().Order()];
        var fast = new Printers("one fast", 0, runner, loads, load =>
            Catalogue.Queue(2 * load, Catalogue.Servers(1, Distribution.Exponential(mean: 0.5))));
        var apart = new Printers("two, own queues", 1, runner, loads, load => new Model(
            [new("left", Catalogue.Exp), new("right", Catalogue.Exp)],
            [new JobClass("jobs") { ArrivalRate = 2 * load, Enters = Route.Split(("left", 0.5), ("right", 0.5)) }]));
        var pooled = new Printers("two, one queue", 2, runner, loads, load =>
            Catalogue.Queue(2 * load, Catalogue.Servers(2, Catalogue.Exp)));

        Series[] sojourns = [.. fast.Sojourns(), .. apart.Sojourns(), .. pooled.Sojourns()];
        yield return new(
            "Two printers with their own queues", "With a queue for each printer",
            "Poisson jobs of exponential size pick one of two printers at random, each of which takes a mean time of 1. "
            + "The fast printer takes 0.5.", apart.Against(fast))
        {
            KeyNumbers = KeyNumbers(apart.Against(fast)),
            Charts = [new("Mean sojourn time", "load", "mean sojourn time", sojourns, Key)],
        };

        Series[] ratios = [.. apart.Ratios(fast), .. pooled.Ratios(fast)];
        yield return new(
            "Two printers with one queue", "With one queue for both",
            "Now no printer is idle while a job waits. A lone job still gets half the speed, but a long queue drains as "
            + "fast as at the fast printer.", pooled.Against(fast))
        {
            IsCounterCase = true,
            KeyNumbers = KeyNumbers(pooled.Against(fast)),
            Charts =
            [
                new(
                    "Sojourn time over that of the fast printer", "load", "ratio of mean sojourn times", ratios,
                    $"{Key} With one queue, the exact ratio falls from 2 when idle to 1 at saturation."),
            ],
        };

        string KeyNumbers(List<Evidence> rows)
        {
            var told = new[] { rows[0], rows[Array.IndexOf(loads, runner.Load)], rows[^1] }.Distinct();
            return $"the ratio is {Prose.List([.. told.Select(row => $"{row.Shown} at {row.Case}")])}";
        }
    }

    /// <summary>One arrangement of printers, run at each load.</summary>
    private sealed class Printers(string name, int color, LessonRunner runner, double[] loads, Func<double, Model> atLoad)
    {
        private readonly Dictionary<double, Estimator?> _sojourns =
            loads.ToDictionary(load => load, load => runner.Run(name, atLoad(load)).Read(Metric.Sojourn));

        public List<Evidence> Against(Printers fast) =>
        [
            .. loads.Select(load => Evidence.Of(
                $"load {Digits.Of(load)}", "mean sojourn time over that of the fast printer", Ratio(fast, load),
                Exact(load) / fast.Exact(load), predicted: 2)),
        ];

        public Series[] Sojourns() => Draw(Exact, load => _sojourns[load]);

        public Series[] Ratios(Printers fast) => Draw(load => Exact(load) / fast.Exact(load), load => Ratio(fast, load));

        private double? Exact(double load) => atLoad(load).Solve().Find(Metric.Sojourn)?.Value;

        private Estimator? Ratio(Printers fast, double load) => LessonRun.Ratio(_sojourns[load], fast._sojourns[load]);

        private Series[] Draw(Func<double, double?> exact, Func<double, Estimator?> simulated) =>
        [
            Series.Line(null, color, Spacing.Linear(loads[0], loads[^1], 90).Select(load => new Point(load, exact(load)))),
            Series.Dots(name, color, loads.Select(load => Evidence.PointOf(load, simulated(load)))),
        ];
    }
}
