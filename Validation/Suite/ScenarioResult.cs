using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>How one scenario of the agreement suite came out.</summary>
/// <param name="Name">Its name, which begins with its family.</param>
/// <param name="Family">The kind of formula that it tries.</param>
/// <param name="Result">The rows that have a formula, judged at the suite's level.</param>
public sealed record ScenarioResult(string Name, string Family, Result Result);
