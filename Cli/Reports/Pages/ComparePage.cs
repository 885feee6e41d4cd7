using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>The page of <c>compare</c>.</summary>
internal sealed class ComparePage(ComparisonResult comparison)
{
    private const int MostAnswers = 4;
    private const int MostMetrics = 4;

    private readonly Design _baseline = comparison.Designs[0];

    public Page Build()
    {
        var others = comparison.Designs.Skip(1).ToList();
        var title = others is [var other]
            ? $"{other.Name} against {_baseline.Name}"
            : $"{others.Count} designs against {_baseline.Name}";
        var page = new Page(title) { Warnings = comparison.Warnings };
        var view = new CompareView(page, comparison);
        page.Answer(others.Take(MostAnswers).Select(design => new Cell(view.Conclusion(design))));
        var headlines = others.SelectMany(comparison.Headlines);
        foreach (var same in headlines.GroupBy(each => (each.Key.Metric, Place(each))).Take(MostMetrics))
            page.Show(Charts([.. same]));
        page.Heading("Results");
        view.Print();
        return page;
    }

    private string Place(Difference difference) =>
        difference.Key.Station is { } station && _baseline.Model.IsNetwork ? $" at {station}" : "";

    private Chart[] Charts(List<Difference> differences)
    {
        var (metric, inSeconds) = (differences[0].Key.Metric, _baseline.Model.InSeconds);
        List<Row> rows = [differences[0].Baseline, .. differences.Select(difference => difference.Row)];
        var scale = Scale.For(metric, rows.Max(row => row.Estimate) ?? 0, inSeconds);
        var (name, label) = (Words.For(metric, inSeconds) + Place(differences[0]), Labels.Of(metric, inSeconds));
        var names = differences.Select(difference => difference.Design).ToList();
        var own = rows.Select((row, index) => (Point.Of(index, row), row.Exact));
        var paired = differences.Select((each, index) => (new Point(index, each.Estimate, each.Low, each.High), each.Exact));
        return
        [
            new(Words.Capital(name), ChartAxis.Of(names.Prepend(_baseline.Name)), ChartAxis.In(scale, label), Draw([.. own]))
            {
                IsSideways = true,
                Caption = "Each design by itself.",
            },
            new(
                $"Change in the {name}", ChartAxis.Of(names), ChartAxis.In(scale, $"change in {label}"),
                [Series.Level("no change", 0, -0.5, names.Count - 0.5), .. Draw([.. paired])])
            {
                IsSideways = true,
                Caption = $"Each design less {_baseline.Name}, on the same random numbers. "
                    + "Where an interval crosses the dashed line, the runs cannot tell them apart.",
            },
        ];

        Series[] Draw(List<(Point Point, double? Exact)> values) =>
        [
            new("exact", Mark.Ticks, Series.Ink, [.. values.Select(each => new Point(each.Point.X, each.Exact).In(scale))]),
            Series.Dots(ModelCharts.Simulated(comparison.Runs[0]), 0, values.Select(each => each.Point.In(scale))),
        ];
    }
}
