namespace Sojourn.Validation;

/// <summary>
/// The arrival rate of one class a time u before a horizon, averaged over the horizon: r(u). At a delay, a job with service
/// S is still there if it came less than S ago, so the mean number present is the mean of the integral of r up to S.
/// </summary>
internal sealed class LaggedArrivalRate
{
    private const int MostBreaks = 100_000;

    private readonly ClassTraffic _jobs;
    private readonly Horizon _horizon;
    private readonly Schedule? _schedule;
    private readonly double _opened;
    private readonly double[] _starts = [];

    // The arrivals in a cycle before each of its steps, and in all of it.
    private readonly double[] _before = [];

    // Past this lag the schedule is blended into its mean over one cycle, which leaves no first-order error.
    private readonly double _cut;

    /// <summary>Arrivals began at the time <paramref name="opened"/>, which is 0 or minus infinity.</summary>
    public LaggedArrivalRate(ClassTraffic jobs, Horizon horizon, double opened)
    {
        (_jobs, _horizon, _opened, _schedule) = (jobs, horizon, opened, jobs.Class.ArrivalSchedule);
        if (_schedule is null)
            return;
        var (every, steps, sum) = (_schedule.Every, _schedule.Steps, 0.0);
        _starts = [.. steps.Select(step => step.From)];
        _before = [0, .. steps.Select((step, i) => sum += jobs.RateAt(step.From) * (_schedule.EndOf(i) - step.From))];
        for (_cut = every; _cut < horizon.Until - opened && !IsSmoothFrom(_cut); _cut *= 2)
            PastLimitException.ThrowIfOver(4 * _cut / every * steps.Count, MostBreaks, "changes of rate within one service");
    }

    /// <summary>The mean number present, and the rate of departures.</summary>
    public (double Present, double Throughput) Means()
    {
        List<double> breaks = [0, .. Breaks().Where(u => u > 0 && double.IsFinite(u)).Distinct().Order()];
        var (passed, integral, present, throughput) = (0, 0.0, 0.0, 0.0);
        foreach (var (service, weight) in _jobs.Quadrature.Points(breaks))
        {
            for (; passed + 1 < breaks.Count && breaks[passed + 1] <= service; passed++)
                integral += Integral(breaks[passed], breaks[passed + 1]);
            present += weight * (integral + Integral(breaks[passed], service));
            throughput += weight * Rate(service);
        }

        return (present, throughput);
    }

    /// <summary>Whether the service time has a negligible probability in any one cycle from this lag on.</summary>
    private bool IsSmoothFrom(double u) =>
        _jobs.Tail(u) is < 1e-3 and var tail
        && (_jobs.Work.IsLightTailed ? tail < 1e-16 : tail - _jobs.Tail(u + _schedule!.Every) < 1e-12);

    private IEnumerable<double> Breaks()
    {
        var every = _schedule?.Every ?? 0;
        yield return _cut + every;
        yield return _cut;
        foreach (var end in new[] { _horizon.From, _horizon.Until })
        {
            yield return end - _opened;
            foreach (var start in _starts)
            {
                for (var u = (end - start) % every; u < _cut + every; u += every)
                    yield return u;
            }
        }
    }

    /// <summary>Between breaks r is a polynomial of degree 2 at most, for which two Gauss points are exact.</summary>
    private double Integral(double from, double to)
    {
        var (middle, offset) = ((from + to) / 2, (to - from) / Math.Sqrt(12));
        return (to - from) / 2 * (Rate(middle - offset) + Rate(middle + offset));
    }

    private double Rate(double u)
    {
        var (from, until) = (Math.Max(_opened, _horizon.From - u), _horizon.Until - u);
        if (until <= _opened)
            return 0;
        var mean = _jobs.Rate * (from > _opened ? 1 : (until - from) / _horizon.Length);
        if (_schedule is null || u >= _cut + _schedule.Every)
            return mean;
        var exact = _horizon.IsInstant ? _jobs.RateAt(until) : (Arrivals(until) - Arrivals(from)) / _horizon.Length;
        return exact + (mean - exact) * Math.Max(0, (u - _cut) / _schedule.Every);
    }

    /// <summary>The mean number of arrivals from time 0 to t; negative before 0.</summary>
    private double Arrivals(double t)
    {
        var cycles = Math.Floor(t / _schedule!.Every);
        var within = Math.Max(0, t - cycles * _schedule.Every);
        var step = Array.BinarySearch(_starts, within) is var found && found >= 0 ? found : ~found - 1;
        var share = (within - _starts[step]) / (_schedule.EndOf(step) - _starts[step]);
        return cycles * _before[^1] + (_before[step] + share * (_before[step + 1] - _before[step]));
    }
}
