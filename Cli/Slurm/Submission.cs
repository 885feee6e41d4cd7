using System.Text.Json;
using System.Text.Json.Nodes;

namespace Sojourn.Cli;

/// <summary>
/// What a sweep's folder keeps of its job, from before sbatch is called until the job has ended, so that another
/// process can take over the waiting.
/// </summary>
/// <param name="Tag">A unique word in the job's comment. It finds a job whose id was never heard.</param>
/// <param name="Shards">The N of <c>--slurm N</c>.</param>
/// <param name="Log">Slurm's file name pattern for the log that holds a task's errors.</param>
/// <param name="Cluster">Null for the local one.</param>
/// <param name="Id">Null until Slurm has told it.</param>
internal sealed record Submission(string Tag, int Shards, string Log, string? Cluster, string? Id = null)
{
    /// <summary>Null if the folder has none, or a damaged one, or a copy of another folder's.</summary>
    public static Submission? Read(string folder)
    {
        try
        {
            var json = JsonElement.Parse(File.ReadAllText(PathIn(folder)));
            string? Text(string name) => json.GetProperty(name).GetString();
            return (Text("tag"), json.GetProperty("shards").GetInt32(), Text("log")) is ({ } tag, > 0 and var n, { } log)
                && Text("folder") == Identity(folder)
                ? new(tag, n, log, Text("cluster"), Text("id"))
                : null;
        }
        catch (Exception fault) when (fault is FileNotFoundException or JsonException or KeyNotFoundException
            or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    /// <summary>The time since the folder's was last saved.</summary>
    public static TimeSpan AgeIn(string folder) => DateTime.UtcNow - File.GetLastWriteTimeUtc(PathIn(folder));

    public static void Forget(string folder) => File.Delete(PathIn(folder));

    public void Save(string folder) => AtomicFile.Write(PathIn(folder), new JsonObject
    {
        ["id"] = Id,
        ["cluster"] = Cluster,
        ["tag"] = Tag,
        ["shards"] = Shards,
        ["log"] = Log,
        ["folder"] = Identity(folder),
    } + "\n");

    private static string Identity(string folder) =>
        Path.TrimEndingDirectorySeparator(AtomicFile.RealPath(Path.GetFullPath(folder)));

    private static string PathIn(string folder) => Path.Join(folder, "slurm.json");
}
