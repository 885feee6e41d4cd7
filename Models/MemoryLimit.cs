namespace Sojourn.Models;

/// <summary>A limit on a count, which is lower where the memory would not hold that many.</summary>
/// <param name="Ceiling">The limit where memory is plentiful.</param>
/// <param name="BytesEach">The memory to allow for each one counted.</param>
internal sealed record MemoryLimit(int Ceiling, int BytesEach)
{
    /// <summary>The machine's memory, or the lower limit of a container, a batch job or the .NET heap.</summary>
    private static readonly long Available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>For work that no limit foresaw, and that ran out of memory.</summary>
    public static string Exhausted =>
        $"The work needs more than the {Size} of memory available. "
        + $"Use a smaller model or file, fewer {OptionNames.Replications}, {OptionNames.Threads} or designs, "
        + "or more memory.";

    /// <summary>How many the memory holds, whatever the ceiling.</summary>
    public long Fitting => Available / BytesEach;

    public int Most => (int)Math.Min(Ceiling, Fitting);

    /// <summary>The words for it in a message.</summary>
    public string Name => Most < Ceiling ? $"the limit with {Size} of memory" : "the limit";

    /// <summary>The inner exception of a refusal that more memory would lift; otherwise null.</summary>
    public Exception? Cause => Most < Ceiling ? new InsufficientMemoryException() : null;

    private static string Size => Invariant($"{(double)Available / (1 << 30):0.##} GB");
}
