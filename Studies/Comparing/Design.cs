namespace Sojourn.Studies;

/// <summary>One of the models in a comparison.</summary>
/// <param name="Name">What the results call it.</param>
/// <param name="Model">The model.</param>
public sealed record Design(string Name, Model Model);
