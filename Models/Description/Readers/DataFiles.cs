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

    public ParsedDistribution Empirical(LogKeys keys)
    {
        var log = Read(keys);
        var distribution = log.WorkDistribution ?? throw new ModelException(
            $"No column of \"{log.Path}\" plainly holds durations. Add column=NAME.");
        return new(distribution, log.WorkDimension);
    }

    /// <summary>Hashes of the contents of the files that a document names.</summary>
    public IEnumerable<string> Hashes(Node document) =>
        from log in LogsIn(document, key: "")
        where File.Exists(PathOf(log.File))
        select Convert.ToHexString(TextFile.ReadBytes(PathOf(log.File), SHA256.HashData));

    /// <summary>
    /// Offers every value to the functions by which the reader finds its logs, so no spelling or key is missed. It does not
    /// build the model, since a sweep's document may be whole only once its axes are set.
    /// </summary>
    private static IEnumerable<LogKeys> LogsIn(Node node, string key)
    {
        LogKeys?[] own =
        [
            Keyword.Same(key, "replay") ? ModelException.OrNull(() => LogKeys.Of(new Field(node, node.Origin, []))) : null,
            node.Text is { } text ? ModelException.OrNull(() => LogKeys.Of(CallSyntax.Parse(text))) : null,
        ];
        return own.OfType<LogKeys>()
            .Concat((node.Items ?? []).SelectMany(item => LogsIn(item, key)))
            .Concat((node.Entries ?? []).SelectMany(entry => LogsIn(entry.Value, entry.Key)));
    }

    private string PathOf(string file) => Path.Combine(folder, file);
}
