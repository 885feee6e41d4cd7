namespace Sojourn.Cli;

/// <summary>A long option of sbatch, as an argument or as a line of a batch script.</summary>
internal sealed record Directive(string Key, string? Value)
{
    // sbatch takes any unique start of an option's name, and these have to be recognised however they are cut.
    private static readonly string[] Watched = ["array", "wrap", "output", "error", "chdir", "comment", "clusters"];

    public string Argument => Value is null ? $"--{Key}" : $"--{Key}={Value}";

    public static Directive Parse(string text)
    {
        var parts = text.TrimStart('-').Split('=', 2);
        if (parts[0].Length < 2 || !parts[0].All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-'))
            throw new ModelException($"{Quantity.Quote(text)} is no long option of sbatch. Write one as mem=4G.");
        var key = Array.Find(Watched, name => name.StartsWith(parts[0], StringComparison.Ordinal)) ?? parts[0];
        if (key is "array" or "wrap" or "wait")
            throw new ModelException($"sweep makes the job array and waits for it itself. Leave out {parts[0]}.");
        if (parts is [_, var value] && (value.Length == 0 || value.Any(char.IsControl)))
            throw new ModelException(
                $"The value {Quantity.Quote(value)} is empty or has a control character. Give one line of text.");
        return new(key, parts.ElementAtOrDefault(1));
    }

    /// <summary>To the shell it is a comment. sbatch splits it at spaces and ends it at #, outside double quotes.</summary>
    public override string ToString() =>
        Value is null || Value.All(BatchScript.IsPlain) ? $"#SBATCH {Argument}"
        : $"#SBATCH --{Key}=\"{string.Concat(Value.Select(c => c is '"' or '\\' ? $"\\{c}" : $"{c}"))}\"";
}

internal static class Directives
{
    /// <summary>The value that sbatch would use: the last.</summary>
    public static string? ValueOf(this IEnumerable<Directive> directives, string key) =>
        directives.LastOrDefault(directive => directive.Key == key)?.Value;
}
