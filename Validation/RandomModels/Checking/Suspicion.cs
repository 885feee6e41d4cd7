namespace Sojourn.Validation;

/// <summary>A disagreement or a crash.</summary>
/// <param name="Subject">What it is about, such as a row. A disagreement survives if a rerun has one with the same.</param>
/// <param name="Message">What is wrong, in a sentence.</param>
/// <param name="Calls">The commands that show it.</param>
internal sealed record Suspicion(object Subject, string Message, params IReadOnlyList<ModelCall> Calls);
