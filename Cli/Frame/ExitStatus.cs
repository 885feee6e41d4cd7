namespace Sojourn.Cli;

/// <summary>How a command ended.</summary>
internal enum ExitStatus
{
    Done = 0,

    /// <summary>A simulation disagrees with a formula.</summary>
    Disagrees = 1,

    /// <summary>Bad input, an unstable model, no formula to solve with, or a target that cannot be met.</summary>
    BadInput = 2,

    Interrupted = 130,
}
