namespace Sojourn.Studies;

/// <summary>The mean wait at one number of servers, three ways. An overloaded model has an infinite wait.</summary>
public sealed record FitWaits
{
    internal FitWaits(double replay, double? fitted, double erlangC, bool differMuch) =>
        (Replay, Fitted, ErlangC, DifferMuch) = (replay, fitted, erlangC, differMuch);

    /// <summary>What would have happened to the log's own jobs.</summary>
    public double Replay { get; }

    /// <summary>The fitted model's, by simulation; null if the run was too short to tell.</summary>
    public double? Fitted { get; }

    /// <summary>The usual formula's, which takes arrivals as Poisson at one rate and service as exponential.</summary>
    public double ErlangC { get; }

    /// <summary>Whether the first two differ by a factor of 1.5, or of 3 where chance could do that.</summary>
    public bool DifferMuch { get; }
}
