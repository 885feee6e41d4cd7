namespace Sojourn.Validation;

/// <summary>How one scenario of the agreement suite came out.</summary>
public sealed record ScenarioResult
{
    internal ScenarioResult(string name, string family, Result result) =>
        (Name, Family, Result) = (name, family, result);

    /// <summary>Its name, which begins with its family.</summary>
    public string Name { get; }

    /// <summary>The kind of formula that it tries.</summary>
    public string Family { get; }

    /// <summary>The rows that have a formula, judged at the suite's level.</summary>
    public Result Result { get; }
}
