namespace Sojourn.Models.Tests;

internal static class Repository
{
    public static string Root { get; } = Above(AppContext.BaseDirectory);

    public static TheoryData<string> ExampleModels =>
        [.. Directory.GetFiles(PathOf("Examples/Models"), "*.yaml").Select(Path.GetFileName).Order()];

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string Above(string folder) =>
        File.Exists(Path.Combine(folder, "Simulation.sln")) ? folder : Above(Path.GetDirectoryName(folder));
}
