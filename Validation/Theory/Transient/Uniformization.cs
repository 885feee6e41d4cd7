using System.Runtime.CompilerServices;

namespace Sojourn.Validation;

/// <summary>
/// Moves the law of a birth–death chain through time (Jensen). The chain steps at the ticks of one fast Poisson clock, so
/// the law at a time is a mixture of the laws after each number of steps, with no negative term.
/// </summary>
internal sealed class Uniformization
{
    private const double Floor = 1e-40;
    private const int MostSteps = 2_000_000;
    private const double MostWork = 3.5e8;

    private double _work;

    /// <summary>The law after a time, and its average over that time.</summary>
    public (CountDistribution End, CountDistribution Average) Advance(
        BirthDeathChain chain, CountDistribution start, double time)
    {
        var steady = chain.IsStable && start.Last <= chain.Top ? chain.SteadyState() : null;
        var top = Highest(chain, start.Last, steady, time);
        var rate = 1.02 * (chain.Offered(0) + chain.FastestDown(top));
        var clock = new TickWeights(rate * time, Floor, MostSteps);

        // The arrays have an empty state at each end, so that a step needs no test.
        var first = (long)Math.Max(0, start.First - clock.Last) - 1;
        var size = (int)(top - first) + 2;
        Spend(30.0 * size + 3000);
        double[] up = new double[size], down = new double[size], law = new double[size], next = new double[size];
        for (var (i, n) = (1, first + 1); n <= top; i++, n++)
            (up[i], down[i], law[i]) = (n < top ? chain.Up(n) / rate : 0, chain.Down(n) / rate, start[n]);
        double[] end = new double[size], average = new double[size];
        var (low, high) = ((int)(start.First - first), (int)(start.Last - first));
        for (var k = 0; k <= clock.Last; k++)
        {
            Spend(high - low + 30);
            var isSettled = k % 256 == 255 && 2 * k < rate * time && IsNear(steady, first + low, law[low..(high + 1)]);
            var (atEnd, overTime) = isSettled ? clock.From(k) : clock.At(k);
            if (atEnd > 0)
                Vectors.AddScaled(end.AsSpan(low), atEnd, law.AsSpan(low..(high + 1)));
            Vectors.AddScaled(average.AsSpan(low), overTime, law.AsSpan(low..(high + 1)));
            if (isSettled)
                break;
            PastLimitException.ThrowIfOver(k, MostSteps, "steps");
            (low, high) = (Math.Max(1, low - 1), Math.Min(size - 2, high + 1));
            Step(law, next, up, down, low, high);
            for (; next[low] < Floor; low++)
                next[low] = law[low] = 0;
            for (; next[high] < Floor; high--)
                next[high] = law[high] = 0;
            (law, next) = (next, law);
        }

        return (Trimmed(first, end), Trimmed(first, average));
    }

    /// <summary>The chain gains no more than its arrivals, nor more than it holds in the steady state.</summary>
    private static double Highest(BirthDeathChain chain, double start, CountDistribution? steady, double time)
    {
        var held = steady is null ? double.PositiveInfinity : steady.Last + Math.Ceiling(-Math.Log(Floor) / steady.Decay);
        var gained = Math.Min(Math.Min(Poisson.Reach(chain.Offered(0) * time), MostSteps), held);
        return Math.Min(start + gained, chain.Room);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step(double[] law, double[] next, double[] up, double[] down, int low, int high)
    {
        for (var i = low; i <= high; i++)
            next[i] = law[i] * (1 - up[i] - down[i]) + law[i - 1] * up[i - 1] + law[i + 1] * down[i + 1];
    }

    private static bool IsNear(CountDistribution? steady, long first, double[] law) =>
        steady is not null && law.Sum() is var total
            && law.Select((p, i) => Math.Abs(p / total - steady[first + i])).Sum() < 1e-11;

    private static CountDistribution Trimmed(long first, double[] law)
    {
        var (low, high) = (Array.FindIndex(law, p => p > Floor), Array.FindLastIndex(law, p => p > Floor));
        return new CountDistribution(first + low, law[low..(high + 1)]);
    }

    private void Spend(double work) => PastLimitException.ThrowIfOver(_work += work, MostWork, "operations");
}
