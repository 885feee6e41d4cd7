namespace Sojourn.Validation;

/// <summary>
/// The distributions of a whole open product-form network. The numbers at its stations are independent. So are a job's
/// sojourns at M/M/1 stations, if no job can overtake another (Walrand and Varaiya).
/// </summary>
internal sealed class IndependentStations(Model model, OpenNetwork open) : Solver
{
    private const int MostInPath = 200;

    private readonly Lazy<UniformizedPhaseType?> _sojourn = new(() => SojournDistribution(model, open));

    public override Feature Allows => Traffic.Allows;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (station is not null || jobClass is not null || period is not null
            || open.ProductForm.Fault is not null || model.Classes.Any(jobs => jobs.IsBounded))
        {
            return null;
        }

        var at = metric.At ?? 0;
        var value = metric.Kind switch
        {
            MetricKind.Occupancy or MetricKind.ArrivalOccupancy => Total((int)at).Exactly,
            MetricKind.OccupancyTail => Total((int)at).AtLeast,
            MetricKind.SojournVariance => _sojourn.Value?.Distribution.Variance,
            MetricKind.SojournTail => _sojourn.Value?.Tail(at),
            MetricKind.SojournQuantile when _sojourn.Value is { } sojourn =>
                RootFinder.Quantile(sojourn.Tail, at, sojourn.Distribution.Mean),
            _ => null,
        };
        return value is null ? null : new ExactValue(value.Value, open.ProductForm.Name);
    }

    private static UniformizedPhaseType? SojournDistribution(Model model, OpenNetwork open)
    {
        var stations = Enumerable.Range(0, model.Stations.Count);
        if (model.Classes.Count > 1 || model.Stations.Count > MostInPath
            || stations.Any(
                at => open.FormulasAt(at)?.Queue.Features != Feature.None || model.Graph.Previous(at).Count > 1))
        {
            return null;
        }

        double[] rates =
            [.. stations.Select(at => open.FormulasAt(at)!.Queue).Select(queue => queue.ServiceRate * queue.Slack)];
        return new UniformizedPhaseType(PhaseType.From(
            [.. stations.Select(model.Graph.Entry(0).ShareTo)],
            (from, to) => rates[from] * (from == to ? -1 : model.Graph.After(from, 0).ShareTo(to))));
    }

    /// <summary>Convolves the stations' distributions up to n.</summary>
    private (double Exactly, double AtLeast) Total(int n)
    {
        PastLimitException.ThrowIfOver((n + 500.0) * n * model.Stations.Count, 2e9, "operations");
        var (sum, atLeast) = (new double[n + 1], n == 0 ? 1.0 : 0);
        sum[0] = 1;
        for (var station = 0; station < model.Stations.Count; station++)
        {
            var (formulas, next) = (open.FormulasAt(station), new double[n + 1]);
            for (var k = 0; k <= n; k++)
            {
                atLeast += k < n ? sum[k] * Of(Metric.OccupancyTail(n - k)) : 0;
                Vectors.AddScaled(next.AsSpan(k), Of(Metric.Occupancy(k)), sum.AsSpan(0, n + 1 - k));
            }

            sum = next;

            double Of(Metric metric) => formulas?.Find(metric, null)?.Value ?? double.NaN;
        }

        return (sum[n], atLeast);
    }
}
