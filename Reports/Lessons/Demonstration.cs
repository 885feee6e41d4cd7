namespace Sojourn.Reports;

/// <summary>One part of a lesson: the claim, tried under one condition.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Condition">How a sentence about it opens, such as "With regular arrivals".</param>
/// <param name="Method">What was simulated, and what the claim predicts there.</param>
/// <param name="Evidence">The measurements, which alone decide the outcome.</param>
internal sealed record Demonstration(string Title, string Condition, string Method, IReadOnlyList<Evidence> Evidence)
{
    /// <summary>Whether theory expects the claim to fail here. It does not affect the outcome.</summary>
    public bool IsCounterCase { get; init; }

    public IReadOnlyList<Chart> Charts { get; init; } = [];

    /// <summary>The most telling numbers, as a clause that is true whatever the outcome.</summary>
    public required string KeyNumbers { get; init; }

    /// <summary>The claim fails if any measurement refutes it, and holds only if all of them confirm it.</summary>
    public Verdict Outcome => Verdicts.Overall(Outcomes, Outcomes) ?? Verdict.Inconclusive;

    public string Conclusion => $"{Condition}, {Finding}: {KeyNumbers}.";

    private IEnumerable<Verdict?> Outcomes => Evidence.Select(each => each.Outcome);

    private string Finding => (Outcome, IsCounterCase) switch
    {
        (Verdict.Agrees, false) => "the claim holds",
        (Verdict.Agrees, true) => "the claim holds as closely as this run can see, though theory says that it is not exact",
        (Verdict.Disagrees, false) => "the claim fails in this run, though theory expects it to hold",
        (Verdict.Disagrees, true) => "the claim fails",
        _ => "this run is too imprecise to confirm the claim or to refute it",
    };

    public Demonstration AsCounterCase() => this with { IsCounterCase = true };
}
