namespace Sojourn.Validation;

/// <summary>
/// The ladder heights of G/PH/1, which are phase-type (α, S). Solves α = β·E[exp((S + sα)·A)] over the gap A.
/// </summary>
internal sealed class PhaseLadderHeights
{
    private readonly PhaseChain _phases;
    private readonly Quadrature _gap;
    private readonly PoissonCounts _ticks;

    public PhaseLadderHeights(SingleQueue queue, PhaseChain phases)
    {
        (_phases, _gap) = (phases, new Quadrature(queue.Gap));
        _ticks = new PoissonCounts(phases.TickRate, (_gap, 1));
        InService = Vectors.Times(phases.Solve(phases.Start, isRow: true)!, queue.Rate);
        (Start, NoWait) = (InService, queue.Slack);
        if (!queue.Has(Feature.Renewal))
            return;

        // Under a heavy load the fixed-point iteration is slow. But if waits decay at rate η then α·(−S − η)⁻¹·s = 1, and
        // rescaling each iterate to that removes the slow direction. It also gives 1 − α·1 without cancellation.
        var decay = queue.Load > 0.8 ? Decay(queue) : 0;
        var tilted = phases.Solve(Array.ConvertAll(Start, _ => decay), decay)!;
        for (var (change, earlier) = (1.0, 2.0); change > 1e-16 && (change < earlier || change > 1e-14);)
        {
            var next = ThroughGap(phases.Start).Next;
            if (decay > 0)
                next = Vectors.Times(next, 1 / (next.Sum() + Vectors.Dot(next, tilted)));
            (earlier, change, Start) = (change, Vectors.Distance(next, Start) / next.Sum(), next);
        }

        NoWait = decay > 0 ? Vectors.Dot(Start, tilted) : 1 - Start.Sum();
    }

    /// <summary>α, which sums to the chance of waiting.</summary>
    public double[] Start { get; }

    public double NoWait { get; }

    /// <summary>The share of time that the server is in each phase.</summary>
    public double[] InService { get; }

    /// <summary>Advances the waiting time's Markov chain by one gap between arrivals.</summary>
    public (double[] Next, double Absorbed) ThroughGap(double[] state)
    {
        var (next, kept, exited) = (new double[state.Length], 0.0, 0.0);
        for (var k = 0; ; k++)
        {
            var mass = state.Sum();
            Vectors.AddScaled(next, _ticks.Exactly(k), state);
            kept += _ticks.Exactly(k) * mass;
            if (_ticks.Above(k) * mass <= 1e-18 * Math.Min(kept, exited) + Vectors.Negligible)
                return (next, exited * NoWait);
            (state, var leaves) = _phases.Tick(state, Start);
            exited += _ticks.Above(k) * leaves;
        }
    }

    /// <summary>The η above 0 with E[exp(−ηA)]·E[exp(ηS)] = 1. The first-order terms are cancelled by hand.</summary>
    private double Decay(SingleQueue queue)
    {
        var remaining = _phases.Solve(Array.ConvertAll(Start, _ => 1.0))!;
        return RootFinder.Between(Shortfall, 0, _phases.TickRate);

        double Shortfall(double eta)
        {
            if (_phases.Solve(remaining, eta) is not { } bend)
                return double.NegativeInfinity;
            var service = eta * queue.MeanService + eta * eta * Vectors.Dot(_phases.Start, bend);
            var gap = _gap.Expect(x => Elementary.Expm1MinusX(-eta * x));
            return service > 1
                ? 1 - _gap.Expect(x => Math.Exp(-eta * x)) * (1 + service)
                : queue.Slack / queue.Rate - eta * Vectors.Dot(_phases.Start, bend)
                    - (gap + (gap - eta / queue.Rate) * service) / eta;
        }
    }
}
