namespace Sojourn.Models;

/// <summary>A state in which a station lingers, away from where a run has mostly been.</summary>
/// <param name="Station">The station's index.</param>
/// <param name="Level">The typical number present there.</param>
/// <param name="Excess">How far one spell in it moves the integral of the number present; may be infinite.</param>
internal sealed record Mode(int Station, int Level, double Excess)
{
    private const int ManySpells = 30;

    // In standard errors: what one more spell may move the mean by.
    private const double Harmless = 0.25;

    /// <summary>Null if the run has been there often enough to give the mode its weight, or if it hardly has any.</summary>
    public Objection? Against(NetworkTotals totals, double headroom)
    {
        var run = totals.Of(Station);
        var visitors = run.Each(own => own.Levels.ElementAtOrDefault(Level).Time).Count(time => time > 0);
        var bias = Excess / (run.PresentError * totals.Duration);
        if (visitors >= Math.Min(ManySpells, 0.9 * totals.Replications) || bias <= Harmless)
            return null;
        var cause = $"Started {(Level > run.MeanPresent ? "crowded" : "empty")}, \"{totals.Model.Stations[Station].Name}\" "
            + Invariant($"stays at about {Level:N0} jobs, against {run.MeanPresent:G3} in this run");
        return new(Doubt.SecondMode, cause, IsHopeless: visitors == 0 && bias / Math.Sqrt(headroom) > Harmless);
    }
}
