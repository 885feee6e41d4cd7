namespace Sojourn.Models;

/// <summary>Sends a job down one of several branches at random.</summary>
/// <param name="branches">Where it may go.</param>
/// <param name="cumulative">The running sums of the probabilities of all branches but the last.</param>
/// <param name="random">The router's own stream.</param>
internal sealed class ProbabilisticRouter(Receiver[] branches, double[] cumulative, RandomStream random) : Receiver
{
    public override void Receive(int job) => NextStop(job).Receive(job);

    public override Receiver NextStop(int job) => branches[random.Pick(cumulative)];
}
