namespace Sojourn.Validation;

/// <summary>The state of birth–death queues at a time or over a horizon, from their initial jobs.</summary>
internal sealed class TransientChains(Model model, OpenNetwork open, Horizon horizon) : Solver
{
    private readonly Dictionary<int, Lazy<(BirthDeath State, string Name)?>> _states = [];

    public override Feature Allows => Traffic.Allows;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        var isKnown = metric.IsOfState || (metric.Kind == MetricKind.Throughput && !horizon.IsInstant);
        if (station is not { } index || jobClass is not null || period is not null || !isKnown)
            return null;
        _states.TryAdd(
            index, new(() => open.OutsideQueue(index) is { } queue && ScheduledChain.Suits(queue) ? Solve(queue) : null));
        return _states[index].Value is var (state, name) && state.Find(metric, null) is { } exact
            ? exact with { Formula = name }
            : null;
    }

    public override IEnumerable<string> Reasons(int station)
    {
        var queue = open.OutsideQueue(station);
        if (queue is not null && ScheduledChain.Suits(queue))
            return [];
        var needs = (queue is null ? null : QueueFeatures.Explain(queue.Features & ~ScheduledChain.Allows, queue))
            ?? $"a birth–death queue fed only from outside, which station \"{model.Stations[station].Name}\" is not";
        return [$"A formula for the state in time needs {needs}."];
    }

    private (BirthDeath, string) Solve(SingleQueue queue)
    {
        if (horizon is { IsInstant: true, From: > 0 } && queue.Features.AreAmong(Feature.SizeBlind))
            return (new BirthDeath(queue, BesselSolution.At(queue, horizon.From)), "M/M/1 transient");
        var chain = new ScheduledChain(model, queue);
        var counts = chain.Advance(new CountDistribution(queue.Station.Initial, [1]), 0, horizon.From).End;
        if (!horizon.IsInstant)
            counts = ScheduledChain.Mix(chain.Advance(counts, horizon.From, horizon.Until).Parts);
        return (new BirthDeath(queue, counts), "Uniformization");
    }
}
