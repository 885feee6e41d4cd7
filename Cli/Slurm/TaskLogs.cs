using System.Globalization;
using System.Text.RegularExpressions;

namespace Sojourn.Cli;

/// <summary>Where the tasks' logs go, by the file name patterns of sbatch.</summary>
internal static partial class TaskLogs
{
    private const string Usual = "slurm-%A_%a.out";

    [GeneratedRegex("%([0-9]?)([%A-Za-z])")]
    private static partial Regex Symbol { get; }

    /// <summary>Jobs are submitted from here. With no --output, Slurm does not read its name as a pattern.</summary>
    public static string FolderIn(string sweep) => Path.Join(sweep, "logs");

    /// <summary>The pattern for the log that holds a task's errors.</summary>
    public static string PatternIn(IReadOnlyList<Directive> placed) =>
        placed.ValueOf("error") ?? placed.ValueOf("output") ?? Usual;

    /// <summary>The options that give a path of the user's the meaning it has to sbatch in the current folder.</summary>
    public static IEnumerable<Directive> Place(IReadOnlyList<Directive> directives)
    {
        var from = Path.GetFullPath(directives.ValueOf("chdir") ?? ".");
        string Full(string pattern) =>
            pattern == "none" ? "/dev/null" : Path.Combine(from.Replace("%", "%%", StringComparison.Ordinal), pattern);
        var (output, error) = (directives.ValueOf("output"), directives.ValueOf("error"));
        if (directives.ValueOf("chdir") is not null)
        {
            output ??= Usual;
            yield return new("chdir", from);
        }

        // Each task would otherwise empty a log that they share.
        if ((IsShared(output) || IsShared(error)) && directives.ValueOf("open-mode") is null)
            yield return new("open-mode", "append");
        if (output is not null)
            yield return new("output", Full(output));
        if (error is not null)
            yield return new("error", Full(error));
    }

    /// <summary>Slurm fails a task whose log has no folder, and leaves no word of why.</summary>
    public static void MakeFolder(string pattern)
    {
        if (Expand(Path.GetDirectoryName(pattern) ?? "", _ => null) is [_, ..] folder && !folder.Contains('*'))
            Directory.CreateDirectory(folder);
    }

    /// <summary>A pattern with its symbols filled in, and * for each whose value is not known.</summary>
    public static string Expand(string pattern, Func<char, string?> valueOf) => Symbol.Replace(pattern, symbol =>
    {
        var (letter, width) = (symbol.Value[^1], int.Parse($"0{symbol.Groups[1]}", CultureInfo.InvariantCulture));
        return letter == '%' ? "%" : letter == 'u' ? Environment.UserName : valueOf(letter)?.PadLeft(width, '0') ?? "*";
    });

    /// <summary>The files that a path stands for, with wildcards in any of its parts.</summary>
    public static IEnumerable<string> Find(string path) =>
        !path.Contains('*') ? Path.Exists(path) ? [path] : []
        : Find(Path.GetDirectoryName(path)!).Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFileSystemEntries(folder, Path.GetFileName(path)));

    private static bool IsShared(string? pattern) =>
        pattern is not null && !Symbol.Matches(pattern).Any(symbol => symbol.Value[^1] is 'a' or 'j' or 'J');
}
