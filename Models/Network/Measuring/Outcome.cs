namespace Sojourn.Models;

/// <summary>How a visit to a station ended.</summary>
public enum Outcome
{
    /// <summary>The job's service was completed.</summary>
    Served,

    /// <summary>The job balked, or found the station full.</summary>
    Lost,

    /// <summary>The job gave up waiting.</summary>
    Abandoned,
}
