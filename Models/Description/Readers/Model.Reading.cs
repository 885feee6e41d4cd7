namespace Sojourn.Models;

public sealed partial class Model
{
    /// <summary>Reads a model file, YAML or JSON. The paths in it are relative to its folder.</summary>
    /// <exception cref="ModelException">The file cannot be read, or its model is not well formed.</exception>
    public static Model Load(string path) => ModelSource.Load(path).Build();

    /// <summary>Reads a model file and overrides some keys, as <c>--set</c> does: <c>("web.servers", "4")</c>.</summary>
    /// <exception cref="ModelException">The file cannot be read, a key is unknown, or the model is malformed.</exception>
    public static Model Load(string path, params IEnumerable<(string Key, string Value)> overrides) =>
        overrides.Aggregate(ModelSource.Load(path), (source, each) => source.Set(each.Key, each.Value)).Build();

    /// <summary>Reads the text of a model file, YAML or JSON. The paths in it are relative to the current folder.</summary>
    /// <exception cref="ModelException">The model is not well formed.</exception>
    public static Model Parse(string text) => ModelReader.Read(YamlText.Parse(text, file: ""), new DataFiles(folder: ""));

    /// <summary>
    /// One station, "queue", and one class, "jobs", from notation such as <c>M/M/4/10</c> or <c>M/E3/1/PS</c>. The
    /// letters M, D and Ek fix the shape of each distribution, and the rate fixes its mean.
    /// </summary>
    /// <exception cref="ModelException">The notation is malformed, or a rate is not above 0.</exception>
    public static Model Kendall(string notation, double arrivalRate, double serviceRate)
    {
        var kendall = KendallNotation.Parse(notation);
        return kendall.Build(kendall.Arrivals.WithRate(arrivalRate), kendall.Service.WithRate(serviceRate));
    }

    /// <summary>
    /// One station, "queue", and one class, "jobs", from notation such as <c>M/G/1</c>, with any distributions.
    /// </summary>
    /// <exception cref="ModelException">The notation is malformed, or a letter does not match.</exception>
    public static Model Kendall(string notation, Distribution interarrival, Distribution service) =>
        KendallNotation.Parse(notation).Build(interarrival, service);
}
