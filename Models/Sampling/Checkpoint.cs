using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>The running integrals of the number present, by replication and station, at one point of a run.</summary>
internal sealed class Checkpoint(Checkpoint.Mark[] marks)
{
    private readonly Mark[] _marks = marks;

    public long Jobs { get; } = marks.Sum(mark => mark.Jobs);

    public double MeanTime => _marks.Average(mark => mark.Duration);

    private int Stations => _marks[0].PresentTimes.Length;

    public static Checkpoint Of(IEnumerable<Network> networks) => new([.. networks.Select(Mark.Of)]);

    /// <summary>
    /// Whether any station's mean differs between two stretches by over 1%, and by more than chance would once in 100,000.
    /// </summary>
    public static bool Drifts(Checkpoint start, Checkpoint middle, Checkpoint end)
    {
        return Enumerable.Range(0, start.Stations).Any(DriftsAt);

        bool DriftsAt(int station)
        {
            var (early, late) = (middle.PseudoValuesSince(start, station), end.PseudoValuesSince(middle, station));
            if (early.Length != late.Length)
                return false;
            var change = IndependentMean.Of([.. late.Zip(early, (after, before) => after - before)]);
            var byChance = change.Interval(1 - 1e-5 / start.Stations).HalfWidth;
            return Math.Abs(change.Value) > Math.Max(0.01 * late.Average(), byChance);
        }
    }

    /// <summary>Each station's mean number present since an earlier point, over all replications.</summary>
    public double[] MeansSince(Checkpoint start)
    {
        var duration = Since(start, mark => mark.Duration).Sum();
        return [.. Enumerable.Range(0, Stations).Select(MeanAt)];

        double MeanAt(int station) => duration > 0 ? Since(start, mark => mark.PresentTimes[station]).Sum() / duration : 0;
    }

    private double[] PseudoValuesSince(Checkpoint start, int station) =>
        Jackknife.Ratio(Since(start, mark => mark.PresentTimes[station]), Since(start, mark => mark.Duration));

    private double[] Since(Checkpoint start, Func<Mark, double> total)
    {
        var gains = new double[_marks.Length];
        for (var lane = 0; lane < gains.Length; lane++)
            gains[lane] = total(_marks[lane]) - total(start._marks[lane]);
        return gains;
    }

    /// <summary>One replication's part.</summary>
    public sealed record Mark(long Jobs, double Duration, double[] PresentTimes)
    {
        public static Mark Of(Network network) => new(
            network.Boundary.Arrivals, network.Centres[0].Meter.Ledger.All.Duration,
            [.. network.Centres.Select(centre => centre.Meter.Ledger.All.PresentTime)]);
    }
}
