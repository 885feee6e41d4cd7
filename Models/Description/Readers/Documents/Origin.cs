namespace Sojourn.Models;

/// <summary>Where a value was written.</summary>
/// <param name="Source">A file, an option or a Kendall string; empty for a model given as text.</param>
/// <param name="Line">From 1; 0 if the source has no lines.</param>
internal sealed record Origin(string Source, long Line = 0)
{
    public ModelException Fault(string message, IReadOnlyList<string>? path = null, Exception? cause = null)
    {
        string[] parts = Line == 0 ? [Source] : [Source, $"line {Line}", string.Join('.', path ?? [])];
        var place = string.Join(", ", parts.Where(part => part.Length > 0));
        return new(place.Length > 0 ? $"{place}: {message}" : message, cause) { Path = path ?? [] };
    }
}
