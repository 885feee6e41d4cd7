namespace Sojourn.Reports;

/// <summary>A network's diagram, and the loads of its stations.</summary>
internal sealed class NetworkFigures(Result result)
{
    private const int MostStations = 12;
    private const int MostArrows = 30;

    private readonly Model _model = result.Model!;

    public void AddTo(Page page)
    {
        if (_model.Stations.Count <= MostStations && Arrows() is { Count: <= MostArrows } arrows)
        {
            const string Title = "The network, with its flows and loads";
            page.Show(new Figure(
                Title, new NetworkDiagram([.. _model.Stations.Select(BoxOf)], arrows).Draw(Title),
                $"An arrow gives the jobs that take it{(_model.InSeconds ? "" : " per unit time")}, and a box is filled to "
                + "its load. Both are exact where theory has them, and simulated elsewhere."));
        }

        if (_model.Stations.Count > 1)
            page.Show(Loads());
    }

    private Box BoxOf(Station station) => new(
        station.Name,
        station.IsDelay
            ? "pure delay"
            : $"{(station.Shifts is null ? Digits.Count(station.Servers, "server") : "shifts")}, {station.Discipline}",
        result.Load(station), station.Name == result.Bottleneck?.Name);

    private List<Arrow> Arrows()
    {
        var links = _model.Classes.SelectMany(LinksOf).GroupBy(link => (link.From, link.To)).ToList();
        var unit = DisplayUnit.For(Metric.Throughput, links.Max(same => same.Sum(link => link.Flow) ?? 0), _model.InSeconds);
        return
        [
            .. links.Select(same => new Arrow(
                same.Key.From, same.Key.To,
                same.All(link => link.Flow is not null)
                    ? unit.Show(same.Sum(link => link.Flow), 3)
                    : same.First().Policy?.Name ?? "")),
        ];
    }

    private IEnumerable<Link> LinksOf(JobClass jobs, int jobClass)
    {
        var inner = _model.Graph.StationsOf(jobClass).SelectMany(station => LinksOf(
            _model.Graph.After(station, jobClass),
            result.Best(Metric.Throughput, _model.Stations[station].Name, jobs.Name)));
        return jobs.IsClosed
            ? inner
            : LinksOf(_model.Graph.Entry(jobClass), jobs.OfferedRate > 0 ? jobs.OfferedRate : null).Concat(inner);
    }

    private static IEnumerable<Link> LinksOf(Move move, double? flow)
    {
        var onward = move.Branches.Select(branch => new Link(move.From, branch.To, flow * branch.Share, move.Policy));
        return move.Exit > 0 ? onward.Append(new(move.From, null, flow * move.Exit, null)) : onward;
    }

    private Chart Loads()
    {
        List<Station> queues = [.. _model.Stations.Where(station => result.Load(station) is not null)];
        List<Station> busiest = [.. queues.OrderByDescending(result.Load).Take(MostStations)];
        List<Point> bars = [.. busiest.Select((station, index) => new Point(index, result.Load(station)))];
        Series[] series =
        [
            Series.Bars(result.Bottleneck is null ? "highest known" : "bottleneck", 1, bars.Take(1)),
            Series.Bars("others", 0, bars.Skip(1)),
            Series.Reference("saturation", 1, -0.5, bars.Count - 0.5),
        ];
        return new(
            "Load by station", ChartAxis.Vertical(busiest.Select(station => station.Name)), "load", series,
            "Load is the work offered over the most that the station can do; where that is unknown, the "
            + "utilization stands for it."
            + (queues.Count > busiest.Count ? $" These are the busiest of {Digits.Count(queues.Count)}." : ""));
    }

    private sealed record Link(int? From, int? To, double? Flow, RoutingPolicy? Policy);
}
