namespace Sojourn.Validation;

/// <summary>How one random model came out.</summary>
public sealed class RandomModelResult
{
    internal RandomModelResult(long seed, int number, string text, ModelMarks marks, IReadOnlyList<Suspicion> suspicions) =>
        (Seed, Number, Text, Marks, Suspicions) = (seed, number, text, marks, suspicions);

    /// <summary>Its number, from 1. The model depends on that and on the seed alone.</summary>
    public int Number { get; }

    /// <summary>Its model file.</summary>
    public string Text { get; }

    /// <summary>A crash, or the first disagreement that survived a tenfold run; null if there was neither.</summary>
    public string? Failure => Suspicions is [var first, ..] ? first.Message : null;

    internal long Seed { get; }

    internal ModelMarks Marks { get; }

    internal IReadOnlyList<Suspicion> Suspicions { get; }

    /// <summary>Its own file, and any other that the <see cref="Commands"/> need.</summary>
    internal IEnumerable<(string Name, string Text)> Files =>
        Calls.Select(call => (call.File, call.Text)).Prepend((FileName(Number), Text)).Distinct();

    /// <summary>Those that show its <see cref="Failure"/>, and last the one that examines it again.</summary>
    internal IEnumerable<string> Commands => Calls.Select(call => call.Command).Distinct()
        .Append(Invariant($"sojourn validate --random 1 --first {Number} --seed {Seed}{(IsThorough ? " --thorough" : "")}"));

    internal bool IsThorough { get; init; }

    private IReadOnlyList<ModelCall> Calls => Suspicions is [var first, ..] ? first.Calls : [];

    internal static string FileName(int number, bool isChanged = false) =>
        Invariant($"random-{number}{(isChanged ? "-changed" : "")}.yaml");
}
