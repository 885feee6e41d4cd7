using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Sojourn.Models;

/// <summary>The logs that a model's text names. Each is read once, however often a study rebuilds the model.</summary>
internal sealed class DataFiles(string folder)
{
    private readonly ConcurrentDictionary<LogKeys, Lazy<JobLog>> _logs = new();

    /// <summary>The warnings of the logs read so far.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. _logs.Values.Where(log => log.IsValueCreated).SelectMany(log => log.Value.Warnings).Distinct().Order()];

    public JobLog Read(LogKeys keys) => _logs.GetOrAdd(keys, _ => new(() =>
        LogReader.Read(PathOf(keys.File), keys.Options, keys.HasArrivals, guessesService: !keys.HasArrivals))).Value;

    /// <summary>Caches a log that is already in memory, so that its file is not read again.</summary>
    public void Keep(LogKeys keys, JobLog log) => _logs[keys] = new(log);

    public ParsedDistribution Empirical(CallSyntax call)
    {
        var log = Read(LogKeys.Of(call));
        var distribution = log.WorkDistribution ?? throw new ModelException(
            $"No column of \"{log.Path}\" plainly holds durations. Add column=NAME.");
        return new(distribution, log.WorkDimension);
    }

    /// <summary>Hashes of the contents of the files that a document names.</summary>
    public IEnumerable<string> Hashes(Node node, bool isReplay = false)
    {
        var file = isReplay ? (node.At("file") ?? node).Text
            : node.Text is { } text && text.StartsWith("empirical(", StringComparison.OrdinalIgnoreCase)
                ? CallSyntax.Parse(text).Find("file")
            : null;
        return file is null
            ? (node.Entries ?? []).SelectMany(entry => Hashes(entry.Value, Keyword.Same(entry.Key, "replay")))
            : File.Exists(PathOf(CallSyntax.Unescape(file)))
                ? [Convert.ToHexString(TextFile.ReadBytes(PathOf(CallSyntax.Unescape(file)), SHA256.HashData))]
                : [];
    }

    private string PathOf(string file) => Path.Combine(folder, file);
}
