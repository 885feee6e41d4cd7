namespace Sojourn.Models;

/// <summary>One job's visit to one station; see <see cref="RunOptions.Trace"/>.</summary>
public readonly record struct Visit
{
    /// <summary>The replication's index, from 0.</summary>
    public long Replication { get; internal init; }

    /// <summary>The job's number in its replication, from 1.</summary>
    public long Job { get; internal init; }

    /// <summary>The name of the job's class.</summary>
    public string Class { get; internal init; }

    /// <summary>The name of the station.</summary>
    public string Station { get; internal init; }

    /// <summary>When the job arrived.</summary>
    public double Arrived { get; internal init; }

    /// <summary>When its service first began; null if it never did.</summary>
    public double? Started { get; internal init; }

    /// <summary>When it left.</summary>
    public double Left { get; internal init; }

    /// <summary>The work that it brought.</summary>
    public double Work { get; internal init; }

    /// <summary>Its time present and not in service.</summary>
    public double Wait { get; internal init; }

    /// <summary>Its time in service.</summary>
    public double Service { get; internal init; }

    /// <summary>How the visit ended.</summary>
    public Outcome Outcome { get; internal init; }
}
