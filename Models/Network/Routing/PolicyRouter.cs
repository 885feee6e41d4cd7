namespace Sojourn.Models;

/// <summary>Sends a job to the station that a policy chooses.</summary>
internal sealed class PolicyRouter(RoutingPolicy policy, Centre[] among, RandomStream random) : Receiver
{
    private readonly RoutingChoice _choice =
        new(among.Length, index => among[index].Meter.Present + among[index].Expected, random);

    public override void Receive(int job) => NextStop(job).Receive(job);

    public override Receiver NextStop(int job)
    {
        var chosen = policy.Choose(_choice);
        if ((uint)chosen >= among.Length)
        {
            throw new ModelException(
                $"Routing policy \"{policy}\" chose {chosen}. Return an index from 0 to {among.Length - 1}.");
        }

        _choice.Turn++;
        return among[chosen].Entrance;
    }
}
