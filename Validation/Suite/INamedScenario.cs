namespace Sojourn.Validation;

/// <summary>A scenario that <see cref="SuiteOptions.Filter"/> can pick.</summary>
internal interface INamedScenario
{
    string Family { get; }

    string Name { get; }
}
