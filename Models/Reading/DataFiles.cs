namespace Sojourn.Models;

/// <summary>The logs that a model's text names.</summary>
internal sealed class DataFiles(string folder)
{
    public Law Empirical(Call call, double scale) =>
        throw new ModelException($"{call.Name} cannot read from \"{folder}\" at scale {scale}.");
}
