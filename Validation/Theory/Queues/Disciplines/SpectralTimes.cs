namespace Sojourn.Validation;

/// <summary>
/// The distributions of times in M/M/c under other orders than FCFS. Each is a mixture of exponentials, of rates cμ(1 −
/// 2√ρ·cos θ + ρ) for θ from 0 to π. A LIFO wait, if not zero, and a LIFO-PR sojourn are both busy periods; a random-order
/// wait, if not zero, and a PS sojourn both have Flatto's distribution (Borst, Boxma, Morrison and Núñez-Queija).
/// </summary>
internal sealed class SpectralTimes : Formula
{
    private const Feature Preemptive = Feature.LifoPreemptive | Feature.Sharing;

    private readonly (double Rate, double Weight)[] _mixture;
    private readonly double _total;
    private readonly double _pWait;

    private SpectralTimes(SingleQueue queue) : base(queue)
    {
        var root = Math.Sqrt(queue.Load);
        var gap = queue.Slack / (1 + root);
        List<double> edges = [0, Math.PI / 2, Math.PI];
        for (var angle = Math.PI / 2.4; angle > gap / 1000; angle /= 1.2)
            edges.AddRange(angle > 0.01 ? [angle, Math.PI - angle] : [angle]);
        _mixture = [.. GaussLegendre.Points([.. edges.Order()]).Select(at => Component(at.X, at.Weight, root, gap))];
        _total = _mixture.Sum(part => part.Weight);
        _pWait = new BirthDeathChain(queue).SteadyState().AtLeast(queue.Servers);
    }

    public static FormulaRule Rule { get; } =
        new("The spectral formula", Feature.ManyServers, queue => new SpectralTimes(queue))
        {
            For = Feature.BlindOrder | Preemptive,
            Needs = queue => queue.Has(Preemptive) && queue.Servers > 1 ? "one server" : null,
        };

    public override string Name =>
        KendallName.Of(Queue) + (Queue.Has(Feature.Lifo) ? "/LIFO" : Queue.Has(Feature.RandomOrder) ? "/SIRO" : "");

    private double Mu => Queue.ServiceRate;

    protected override double? Of(MetricKind kind, double t, ClassTraffic jobs) => (kind, Queue.Has(Preemptive)) switch
    {
        (MetricKind.SojournTail, true) => Mix(rate => Math.Exp(-rate * t)),
        (MetricKind.SojournVariance, true) => Variance(1),
        (MetricKind.Sojourn, true) => Mix(rate => 1 / rate),
        (MetricKind.Wait, false) => _pWait * Mix(rate => 1 / rate),
        (MetricKind.Sojourn, false) => _pWait * Mix(rate => 1 / rate) + 1 / Mu,
        (MetricKind.WaitTail, false) => _pWait * Mix(rate => Math.Exp(-rate * t)),
        (MetricKind.SojournTail, false) =>
            Math.Exp(-Mu * t) + _pWait * Mu * Mix(rate => StableMath.DecayConvolution(Mu, rate, t)),
        (MetricKind.WaitVariance, false) => Variance(_pWait),
        (MetricKind.SojournVariance, false) => Variance(_pWait) + 1 / (Mu * Mu),
        _ => null,
    };

    private double Variance(double share) =>
        VarianceOf(share * Mix(rate => 1 / rate), share * Mix(rate => 2 / (rate * rate)));

    private double Mix(Func<double, double> ofRate) => _mixture.Sum(part => part.Weight * ofRate(part.Rate)) / _total;

    private (double Rate, double Weight) Component(double angle, double width, double root, double gap)
    {
        var (sin, versine) = (Math.Sin(angle), 2 * Math.Pow(Math.Sin(angle / 2), 2));
        var rate = Queue.Servers * Mu * (gap * gap + 2 * root * versine);
        if (Queue.Has(Feature.Lifo | Feature.LifoPreemptive))
            return (rate, width * sin * sin / rate);

        // Flatto's 2ψ − θ − π, as one angle: near a load of 1 its three terms all but cancel.
        var (cot, turn) = (1 / Math.Tan(angle), -2 * Math.Atan2(gap / Math.Tan(angle / 2), 1 + root));
        var exponent = (turn + (cot < 0 ? Math.PI : 0)) * cot;
        return (rate, width * Math.Exp(exponent) / (1 + Math.Exp(-Math.PI * Math.Abs(cot))) * sin / (rate * rate));
    }
}
