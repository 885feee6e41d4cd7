using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>One fast server against two slow ones, with and without a common queue.</summary>
internal sealed class PoolingLesson : Lesson
{
    private static readonly (string Name, Func<double, Model> AtLoad)[] Designs =
    [
        ("one fast", load => Catalogue.Queue(2 * load, Catalogue.Servers(1, Distribution.Exponential(mean: 0.5)))),
        ("two, own queues", load => new(
            [new("left", Catalogue.Exp), new("right", Catalogue.Exp)],
            [new JobClass("jobs") { ArrivalRate = 2 * load, Enters = Route.Split(("left", 0.5), ("right", 0.5)) }])),
        ("two, one queue", load => Catalogue.Queue(2 * load, Catalogue.Servers(2, Catalogue.Exp))),
    ];

    public override string Name => "pooling";

    public override string Title => "Pooling: one fast printer, or two slow ones?";

    public override string Claim => "At any load, a job takes twice as long with two printers as with one that is twice as fast.";

    public override IEnumerable<Exhibit> Exhibits(Lab lab)
    {
        double[] loads = [.. new[] { 0.02, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, lab.Load }.Distinct().Order()];
        var runs = Array.ConvertAll(Designs, design => Array.ConvertAll(loads, load => lab.Run(design.Name, design.AtLoad(load))));
        var curve = Ruler.Spread(loads[0], loads[^1], 60);
        var (own, shared) = (Ratios(1), Ratios(2));
        yield return new(
            "Two printers with their own queues", "With a queue for each printer",
            "Poisson jobs of exponential size pick one of two printers at random, each of which takes a mean time of 1. The fast printer takes 0.5.", own)
        {
            Figures = Figures(own),
            Charts =
            [
                new("Mean sojourn time", "load", "mean sojourn time", [.. Designs.SelectMany((design, hue) => new[]
                {
                    Series.Line(null, hue, curve.Select(load => new Point(load, Exact(hue, load)))),
                    Series.Dots(design.Name, hue, loads.Zip(runs[hue], (load, run) => Point.Of(load, run.Read(Metric.Sojourn)?.Interval(Evidence.Confidence)))),
                })]) { Caption = "Markers are simulated, and lines are exact." },
            ],
        };
        yield return new(
            "Two printers with one queue", "With one queue for both",
            "Now no printer is idle while a job waits. A lone job still gets half the speed, but a long queue drains as fast as at the fast printer.", shared)
        {
            IsCounterCase = true,
            Figures = Figures(shared),
            Charts =
            [
                new("Sojourn time over that of the fast printer", "load", "ratio of mean sojourn times", [.. Plot(1, own), .. Plot(2, shared)])
                {
                    Caption = "Markers are simulated, and lines are exact. With one queue, the exact ratio falls from 2 when idle to 1 at saturation.",
                },
            ],
        };

        List<Evidence> Ratios(int design) =>
        [
            .. loads.Select((load, index) => Evidence.Of(
                $"load {Digits.Of(load)}", "mean sojourn time over that of the fast printer",
                Specimen.Ratio(runs[design][index].Read(Metric.Sojourn), runs[0][index].Read(Metric.Sojourn)), Exact(design, load) / Exact(0, load), predicted: 2)),
        ];

        Series[] Plot(int design, List<Evidence> ratios) =>
        [
            Series.Line(null, design, curve.Select(load => new Point(load, Exact(design, load) / Exact(0, load)))),
            Series.Dots(Designs[design].Name, design, loads.Zip(ratios, (load, row) => Point.Of(load, row.Estimate))),
        ];

        string Figures(List<Evidence> ratios) => "the ratio is "
            + Labels.List([.. new[] { 0, Array.IndexOf(loads, lab.Load), loads.Length - 1 }.Distinct().Select(index => $"{ratios[index].Shown} at {ratios[index].Case}")]);
    }

    private static double? Exact(int design, double load) => Designs[design].AtLoad(load).Solve().Find(Metric.Sojourn)?.Value;
}
