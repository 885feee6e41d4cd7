namespace Sojourn.Studies;

/// <summary>Finds and undoes the rounding of timestamps, which would make Poisson arrivals look like batches.</summary>
internal static class TimestampRounding
{
    private const int StepsChecked = 20;

    /// <summary>The shortest gap above 0, if the other short gaps are multiples of it; otherwise 0.</summary>
    public static double StepOf(double[] times)
    {
        var step = double.PositiveInfinity;
        for (var job = 1; job < times.Length; job++)
            step = times[job] > times[job - 1] ? Math.Min(step, times[job] - times[job - 1]) : step;
        for (var job = 1; job < times.Length; job++)
        {
            if ((times[job] - times[job - 1]) / step is < StepsChecked and var steps
                && Math.Abs(steps - Math.Round(steps)) > 0.01)
                return 0;
        }

        return double.IsFinite(step) ? step : 0;
    }

    /// <summary>The squared CV of the gaps, without what rounding adds. Times on a regular grid keep their 0.</summary>
    public static double ScvOf(double[] times, double[] unrounded) =>
        Math.Min(SeriesSummary.OfGaps(times).Scv, SeriesSummary.OfGaps(unrounded).Scv);

    /// <summary>A copy with each time spread evenly over its step. Rounded Poisson arrivals become Poisson again.</summary>
    public static double[] Undo(double[] times, double step)
    {
        // The noise is fixed, so that a log has one verdict.
        var noise = new RandomStream(seed: 1, replication: 0, "unrounding");
        var spread = Array.ConvertAll(times, time => time + step * noise.Uniform());
        for (var (from, to) = (0, 0); from < times.Length; from = to)
        {
            while (to < times.Length && times[to] - times[from] <= step / 2)
                to++;
            spread.AsSpan(from..to).Sort();
        }

        return spread;
    }
}
