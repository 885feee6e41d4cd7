namespace Sojourn.Models;

/// <summary>What a full station does with a job.</summary>
public enum WhenFull
{
    /// <summary>The job is lost.</summary>
    Drop,

    /// <summary>The job holds its upstream server until there is room. One from outside has none, and is lost.</summary>
    Block,
}
