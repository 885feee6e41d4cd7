namespace Sojourn.Validation;

/// <summary>Birth–death queues under a schedule of arrival rates. The cycle is run until it ends as it began.</summary>
internal sealed class PeriodicChains(Model model, OpenNetwork open) : Solver
{
    private readonly Dictionary<int, Lazy<Cycle>> _cycles = [];

    public override Feature Allows => Traffic.Allows;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (station is not { } index || jobClass is not null
            || open.FormulasAt(index)?.Queue is not { } queue || !queue.Has(Feature.ArrivalSchedule)
            || !ScheduledChain.Suits(queue))
        {
            return null;
        }

        _cycles.TryAdd(index, new(() => new Cycle(queue, new ScheduledChain(model, queue))));
        return _cycles[index].Value.Find(metric, period) is { } value ? new ExactValue(value, KendallName.Of(queue)) : null;
    }

    private sealed class Cycle
    {
        private readonly double _rate;
        private readonly Dictionary<Period, (BirthDeath State, bool HasArrivals)> _periods = [];
        private readonly BirthDeath _overTime;
        private readonly BirthDeath _overArrivals;

        public Cycle(SingleQueue queue, ScheduledChain chain)
        {
            var counts = new CountDistribution(0, [1]);
            var parts = new List<(CountDistribution Counts, double Time)>();

            // The changes fall geometrically, so those still to come add up to the last over 1 − their ratio.
            for (var (change, earlier) = (2.0, 4.0); change > 1e-15 && change > 1e-12 * (1 - change / earlier);)
            {
                var start = counts;
                (counts, parts) = chain.Advance(start, 0, chain.Periods[^1].To);
                (earlier, change) = (change, counts.Expect(n => counts[n] > 0 ? Math.Max(0, 1 - start[n] / counts[n]) : 0));
            }

            _rate = queue.Rate;
            foreach (var (period, part) in chain.Periods.Zip(parts))
                _periods[period] = (new BirthDeath(queue, part.Counts), chain.RateFactor(period) > 0);
            _overTime = new BirthDeath(queue, ScheduledChain.Mix(parts));
            var byArrivals = parts.Zip(chain.Periods, (part, period) => (part.Counts, part.Time * chain.RateFactor(period)));
            _overArrivals = new BirthDeath(queue, ScheduledChain.Mix(byArrivals));
        }

        public double? Find(Metric metric, Period? period)
        {
            var isOverTime = metric.IsOfState || metric.Kind == MetricKind.Throughput;
            if (period is not null)
                return _periods.TryGetValue(period, out var part) && (isOverTime || part.HasArrivals)
                    ? Of(part.State, metric)
                    : null;
            return metric.Kind switch
            {
                MetricKind.Sojourn => Find(Metric.InSystem, null) / (_rate * (1 - Find(Metric.PBlock, null))),
                MetricKind.Wait => Find(Metric.InQueue, null) / (_rate * (1 - Find(Metric.PBlock, null))),
                MetricKind.PAbandon => _overTime.Find(metric, null)?.Value,
                _ => Of(isOverTime ? _overTime : _overArrivals, metric),
            };
        }

        // Little's law does not hold within a period, so there a job's times come only from what it finds on arrival.
        private static double? Of(BirthDeath state, Metric metric) => metric.Kind switch
        {
            MetricKind.Sojourn or MetricKind.Wait => state.Fcfs?.Of(metric.Kind, 0),
            MetricKind.PAbandon => null,
            _ => state.Find(metric, null)?.Value,
        };
    }
}
