namespace Sojourn.Validation;

/// <summary>
/// A phase-type law for many evaluations: the ticks to absorption are counted once, and each is then a sum.
/// </summary>
internal sealed class PhaseTime(PhaseType law)
{
    public PhaseType Law => law;

    private Phases Phases => field ??= new Phases([(law, 1)], speed: 1);

    private CountDistribution Ticks => field ??= Phases.TicksToEnd(Phases.Start);

    public double Tail(double t) => Ticks.AtLeastAfterTicks(1, Phases.TickRate * t);

    public double Density(double t) => Phases.TickRate * Ticks.ExactlyAfterTicks(1, Phases.TickRate * t);
}
