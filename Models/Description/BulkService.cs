namespace Sojourn.Models;

/// <summary>Service of several jobs at once, which takes as long as the first of them would alone.</summary>
/// <param name="Size">The most jobs that one server takes.</param>
/// <param name="Mode">When a service starts, and who may join it.</param>
public sealed record BulkService(int Size, BulkMode Mode);

/// <summary>How a bulk server forms its batches.</summary>
public enum BulkMode
{
    /// <summary>It starts with whoever is there, and late arrivals join the batch in service.</summary>
    Join,

    /// <summary>It starts with whoever is there, and late arrivals wait.</summary>
    Partial,

    /// <summary>It waits for a full batch.</summary>
    Full,
}
