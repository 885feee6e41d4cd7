namespace Sojourn.Models;

/// <summary>
/// Importance sampling for exponential service (Parekh and Walrand). Until the first loss, arrivals come so fast
/// that the odds of a step up and a step down are swapped, and each step's likelihood ratio undoes that.
/// </summary>
internal sealed class SwappedRates(RestartableStation station, double arrivalRate, double serviceRate, int servers)
    : Excursion
{
    public override double Losses(RestartableStation.State start)
    {
        station.Restore(start);
        var (weight, losses) = (1.0, 0);
        while (station.Present >= start.Present)
        {
            var odds = losses > 0 ? 1 : Math.Max(1, Math.Min(station.Present, servers) * serviceRate / arrivalRate);
            var change = station.Step(arrivalRate * odds * odds);
            weight = change < 0 ? weight * odds : Checked(weight / odds);
            losses += change == 0 ? 1 : 0;
        }

        return weight * losses;
    }
}
