namespace Sojourn.Studies;

/// <summary>The least resource, or the most load, that meets some targets.</summary>
public sealed record SizingResult
{
    internal SizingResult(Knob knob, double value, Trial answer) => (Knob, Value, Answer) = (knob, value, answer);

    /// <summary>What was varied.</summary>
    public Knob Knob { get; }

    /// <summary>
    /// The answer. A speed or rate has seven significant digits from a formula or a replay; from a simulation it has
    /// three, and is the last value that the intervals could vouch for.
    /// </summary>
    public double Value { get; }

    /// <summary>The design with that value, and its results.</summary>
    public Trial Answer { get; }

    /// <summary>The nearest value that is not shown to be enough; null if the answer is the least possible.</summary>
    public double? ShortValue { get; internal init; }

    /// <summary>The design with that value.</summary>
    public Trial? OneStepShort { get; internal init; }

    /// <summary>Whether the leaner values that were tried are shown to miss the targets. The answer meets them.</summary>
    public bool Converged { get; internal init; }

    /// <summary>Whether the search was cancelled, so that a leaner value may do.</summary>
    public bool Interrupted { get; internal init; }

    /// <summary>What a reader should know before relying on the answer.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
