namespace Sojourn.Validation;

/// <summary>
/// The wait of a job in M/G/1 until its first service, given the traffic that goes before it (Cobham; Kesten and
/// Runnenburg). Each parameter named "second" is a sum of λ·E[S²] over some jobs.
/// </summary>
/// <param name="SlackAbove">1 − the load of the jobs that overtake it.</param>
/// <param name="SlackUpTo">1 − the load of those and of its equals.</param>
/// <param name="SecondAbove">Over the jobs that overtake it.</param>
/// <param name="SecondUpTo">Over those and its equals.</param>
internal readonly record struct PriorityWait(double SlackAbove, double SlackUpTo, double SecondAbove, double SecondUpTo)
{
    /// <summary>The mean, given the sum of λ·E[S²] over the jobs whose service it would not interrupt.</summary>
    public double Wait(double second) => second / (2 * SlackAbove * SlackUpTo);

    /// <summary>The second moment, given also their sum of λ·E[S³].</summary>
    public double WaitSquare(double second, double third) =>
        double.IsInfinity(third)
            ? third
            : (third / 3 + second / 2 * (SecondUpTo / SlackUpTo + SecondAbove / SlackAbove))
                / (SlackAbove * SlackAbove * SlackUpTo);
}
