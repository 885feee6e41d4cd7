namespace Sojourn.Validation;

/// <summary>How one random model came out.</summary>
public sealed class RandomModelResult
{
    private readonly IReadOnlyList<(string Name, string Text)> _files;

    internal RandomModelResult(
        long seed, int number, IReadOnlyList<(string, string)> files, ModelMarks marks, List<Suspicion> suspicions) =>
        (Seed, Number, _files, Marks, Suspicions) = (seed, number, files, marks, suspicions);

    /// <summary>Its number, from 1. The model depends on that and on the seed alone.</summary>
    public int Number { get; }

    /// <summary>Its model file.</summary>
    public string Text => _files[0].Text;

    /// <summary>A crash, or the first disagreement that survived a tenfold run; null if there was neither.</summary>
    public string? Failure => Suspicions is [var first, ..] ? first.Message : null;

    internal long Seed { get; }

    internal ModelMarks Marks { get; }

    internal IReadOnlyList<Suspicion> Suspicions { get; }

    /// <summary>Its own files, and any others that the <see cref="Commands"/> need.</summary>
    internal IEnumerable<(string Name, string Text)> Files => _files.Union(Calls.SelectMany(call => call.Files));

    /// <summary>Those that show its <see cref="Failure"/>, and last the one that examines it again.</summary>
    internal IEnumerable<string> Commands => Calls.Select(call => call.Command).Distinct()
        .Append(Invariant($"sojourn validate --random 1 --first {Number} --seed {Seed}{(IsThorough ? " --thorough" : "")}"));

    internal bool IsThorough { get; init; }

    private IReadOnlyList<ModelCall> Calls => Suspicions is [var first, ..] ? first.Calls : [];
}
