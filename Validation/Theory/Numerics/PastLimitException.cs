namespace Sojourn.Validation;

/// <summary>
/// A formula holds, but working it out would take too much time or memory. The solution gives it as a reason.
/// </summary>
internal sealed class PastLimitException(string message) : Exception(message)
{
    public static void ThrowIfOver(double count, double limit, string what)
    {
        if (!(count <= limit))
            throw new PastLimitException(Invariant($"The formula would need more than its limit of {limit:N0} {what}."));
    }
}
