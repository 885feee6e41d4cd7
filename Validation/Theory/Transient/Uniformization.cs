using System.Runtime.CompilerServices;

namespace Sojourn.Validation;

/// <summary>
/// The transient distribution of a birth–death chain, by Jensen's method. The chain steps at the ticks of one fast Poisson
/// clock, so the result is a mixture over the number of steps, with no negative term.
/// </summary>
internal sealed class Uniformization
{
    private const double Floor = 1e-40;
    private const int MostSteps = 2_000_000;
    private const double MostWork = 3.5e8;

    private double _work;

    /// <summary>The distribution after a time, and its average over that time.</summary>
    public (CountDistribution End, CountDistribution Average) Advance(
        BirthDeathChain chain, CountDistribution start, double time)
    {
        var steady = chain.IsStable && start.Last <= chain.MaxState ? chain.SteadyState() : null;
        var top = Highest(chain, start.Last, steady, time);
        var rate = 1.02 * (chain.Offered(0) + chain.FastestDown(top));
        var clock = new PoissonWeights(rate * time, Floor, MostSteps);

        // The arrays have an empty state at each end, so that a step needs no test.
        var first = (long)Math.Max(0, start.First - clock.Last) - 1;
        var size = (int)(top - first) + 2;
        Spend(30.0 * size + 3000);
        double[] up = new double[size], down = new double[size], current = new double[size], next = new double[size];
        for (var (i, n) = (1, first + 1); n <= top; i++, n++)
            (up[i], down[i], current[i]) = (n < top ? chain.Up(n) / rate : 0, chain.Down(n) / rate, start[n]);
        double[] end = new double[size], average = new double[size];
        var (low, high) = ((int)(start.First - first), (int)(start.Last - first));
        for (var k = 0; k <= clock.Last; k++)
        {
            Spend(high - low + 30);
            var isSettled = k % 256 == 255 && 2 * k < rate * time && IsNear(steady, first + low, current[low..(high + 1)]);
            var (atEnd, overTime) = isSettled ? clock.From(k) : clock.At(k);
            if (atEnd > 0)
                Vectors.AddScaled(end.AsSpan(low), atEnd, current.AsSpan(low..(high + 1)));
            Vectors.AddScaled(average.AsSpan(low), overTime, current.AsSpan(low..(high + 1)));
            if (isSettled)
                break;
            PastLimitException.ThrowIfOver(k, MostSteps, "steps");
            (low, high) = (Math.Max(1, low - 1), Math.Min(size - 2, high + 1));
            Step(current, next, up, down, low, high);
            for (; next[low] < Floor; low++)
                next[low] = current[low] = 0;
            for (; next[high] < Floor; high--)
                next[high] = current[high] = 0;
            (current, next) = (next, current);
        }

        return (Trimmed(first, end), Trimmed(first, average));
    }

    /// <summary>
    /// The state at which to truncate: the start plus a bound on the arrivals, or on the steady-state number.
    /// </summary>
    private static double Highest(BirthDeathChain chain, double start, CountDistribution? steady, double time)
    {
        var held = steady is null ? double.PositiveInfinity : steady.Last + Math.Ceiling(-Math.Log(Floor) / steady.Decay);
        var gained = Math.Min(Math.Min(Poisson.UpperCutoff(chain.Offered(0) * time), MostSteps), held);
        return Math.Min(start + gained, chain.Room);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step(double[] current, double[] next, double[] up, double[] down, int low, int high)
    {
        for (var i = low; i <= high; i++)
            next[i] = current[i] * (1 - up[i] - down[i]) + current[i - 1] * up[i - 1] + current[i + 1] * down[i + 1];
    }

    private static bool IsNear(CountDistribution? steady, long first, double[] current) =>
        steady is not null && current.Sum() is var total
            && current.Select((p, i) => Math.Abs(p / total - steady[first + i])).Sum() < 1e-11;

    private static CountDistribution Trimmed(long first, double[] current)
    {
        var (low, high) = (Array.FindIndex(current, p => p > Floor), Array.FindLastIndex(current, p => p > Floor));
        return new CountDistribution(first + low, current[low..(high + 1)]);
    }

    private void Spend(double work) => PastLimitException.ThrowIfOver(_work += work, MostWork, "operations");
}
