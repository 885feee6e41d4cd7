namespace Sojourn.Models;

internal sealed class RoundRobin() : RoutingPolicy("round-robin")
{
    internal override Feature Feature => Feature.RoundRobin;

    public override int Choose(RoutingChoice choice) => (int)(choice.Turn % choice.Count);
}
