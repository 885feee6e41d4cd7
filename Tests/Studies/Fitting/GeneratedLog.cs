using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Studies.Tests;

/// <summary>Logs from known models. Time 0 is a Monday midnight.</summary>
internal static class GeneratedLog
{
    public const double Hour = 3600;
    public const double Day = 24 * Hour;

    /// <summary>Open from 08:30 to 17:45, at a rate that changes on the hour.</summary>
    public static double OfficeRate(double time) =>
        time % Day / Hour is >= 8.5 and < 17.75 and var hour ? (20 + 15 * ((int)hour % 4)) / Hour : 0;

    /// <summary>Poisson arrivals by thinning, with their times rounded down to a step.</summary>
    public static JobLog Poisson(int seed, Func<double, double> rate, double peak, double until, double step = 0)
    {
        var (random, times) = (new RandomStream(seed, 0, "log"), new List<double>());
        for (var time = random.Exponential(1 / peak); time < until; time += random.Exponential(1 / peak))
        {
            if (random.Uniform() * peak < rate(time))
                times.Add(step > 0 ? Math.Floor(time / step) * step : time);
        }

        return Of([.. times]);
    }

    public static JobLog Renewal(int seed, string gaps, int rows, double step = 0)
    {
        var time = 0.0;
        var times = Draw(seed, gaps, rows).Select(gap => time += gap);
        return Of([.. times.Select(exact => step > 0 ? Math.Floor(exact / step) * step : exact)]);
    }

    public static double[] Draw(int seed, string law, int count)
    {
        var (random, distribution) = (new RandomStream(seed, 0, law), Distribution.Parse(law));
        return [.. Enumerable.Range(0, count).Select(_ => distribution.Sample(random))];
    }

    public static JobLog Of(double[] times, double[] work = null) =>
        new("generated.csv", new())
        {
            Times = times,
            Work = work,
            InSeconds = true,
            WorkDimension = work is null ? default : Dimension.Time,
        };
}
