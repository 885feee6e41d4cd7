namespace Sojourn.Models;

/// <summary>Picks a branch at random, given the cumulative probabilities of all branches but the last.</summary>
internal sealed class ProbabilisticRouter(Receiver[] branches, double[] cumulative, RandomStream random) : Receiver
{
    public override void Receive(int job) => NextStop(job).Receive(job);

    public override Receiver NextStop(int job) => branches[random.Pick(cumulative)];
}
