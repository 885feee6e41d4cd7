namespace Sojourn.Models;

internal sealed class RoundRobin() : RoutingPolicy("round-robin")
{
    public override int Choose(RoutingChoice choice) => (int)(choice.Turn % choice.Count);
}
