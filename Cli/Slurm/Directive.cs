using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>A long option of sbatch, as a line of a batch script.</summary>
internal sealed record Directive(string Key, string? Value)
{
    public static Directive Parse(string text)
    {
        var parts = text.TrimStart('-').Split('=', 2);
        if (parts[0].Length < 2 || !parts[0].All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-'))
            throw new ModelException($"{Quantity.Quote(text)} is no long option of sbatch. Write one as mem=4G.");
        if (parts[0] is "array" or "wrap" or "wait")
            throw new ModelException($"sweep makes the job array and waits for it itself. Leave out {parts[0]}.");
        if (parts is [_, var value] && (value.Length == 0 || value.Any(char.IsControl)))
            throw new ModelException(
                $"The value {Quantity.Quote(value)} is empty or has a control character. Give one line of text.");
        return new(parts[0], parts.ElementAtOrDefault(1));
    }

    /// <summary>To the shell it is a comment. sbatch splits it at spaces and ends it at #, outside double quotes.</summary>
    public override string ToString() =>
        Value is null ? $"#SBATCH --{Key}"
        : Value.All(BatchScript.IsPlain) ? $"#SBATCH --{Key}={Value}"
        : $"#SBATCH --{Key}=\"{string.Concat(Value.Select(c => c is '"' or '\\' ? $"\\{c}" : $"{c}"))}\"";
}
