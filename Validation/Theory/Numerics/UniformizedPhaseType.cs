namespace Sojourn.Validation;

/// <summary>
/// A phase-type distribution that is uniformized once, so that each tail or density is then a Poisson sum.
/// </summary>
internal sealed class UniformizedPhaseType(PhaseType distribution)
{
    public PhaseType Distribution => distribution;

    private PhaseChain Chain => field ??= new PhaseChain([(distribution, 1)], speed: 1);

    private CountDistribution Ticks => field ??= Chain.TicksToEnd(Chain.Start);

    public double Tail(double t) => Ticks.AtLeastAfterTicks(1, Chain.TickRate * t);

    public double Density(double t) => Chain.TickRate * Ticks.ExactlyAfterTicks(1, Chain.TickRate * t);
}
