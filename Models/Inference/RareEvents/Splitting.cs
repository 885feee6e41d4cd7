namespace Sojourn.Models;

/// <summary>
/// Splitting with Russian roulette, for any service distribution. A path much heavier than is usual at its level goes on as
/// several lighter copies, and a much lighter one survives at random with the usual weight; neither changes its
/// expected losses. The usual weights are learnt on the way, as in Prellberg and Krawczyk's flat-histogram method,
/// so that about as many paths reach each level.
/// </summary>
internal sealed class Splitting(RestartableStation station, double arrivalRate) : Excursion
{
    private const double Window = 3;
    private const int MostCopies = 10_000;
    private const int LossesToLearnFrom = 200;

    private readonly Stack<(RestartableStation.State State, double Weight, int Copies)> _pending = [];

    // The total weight that has stepped up to each level, from the first of an excursion.
    private readonly List<double> _flows = [0];
    private long _losses;

    public override bool IsReady => _losses >= LossesToLearnFrom && _flows[0] >= LossesToLearnFrom;

    public override double Losses(RestartableStation.State start)
    {
        _flows[0]++;
        _pending.Push((start, 1, 1));
        var losses = 0.0;
        while (_pending.TryPop(out var path))
        {
            if (path.Copies > 1)
                _pending.Push(path with { Copies = path.Copies - 1 });
            station.Restore(path.State);
            losses += Follow(path.Weight, start.Present);
        }

        return losses;
    }

    private double Follow(double weight, int first)
    {
        var losses = 0.0;
        while (station.Step(arrivalRate) is var change && station.Present >= first)
        {
            var level = station.Present - first;
            if (level == _flows.Count)
                _flows.Add(0);
            if (change > 0)
                _flows[level] += weight;
            var usual = Checked(_flows[level] / _flows[0]);
            if (change == 0)
            {
                losses += weight;
                _losses++;
            }
            else if (change > 0 && weight > Window * usual)
            {
                var copies = (int)Math.Min(MostCopies, weight / usual);
                weight /= copies;
                _pending.Push((station.Save(), weight, copies - 1));
            }
            else if (weight < usual / Window)
            {
                if (!station.Random.Chance(weight / usual))
                    break;
                weight = usual;
            }
        }

        return losses;
    }
}
