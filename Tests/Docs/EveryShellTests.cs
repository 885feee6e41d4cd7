using System.Text.RegularExpressions;
using Sojourn.Models.Tests;

namespace Sojourn.Docs.Tests;

/// <summary>What a reader is told to type must mean the same to cmd.exe, PowerShell and sh.</summary>
public partial class EveryShellTests
{
    /// <summary>
    /// Words that no shell takes apart, double quotes round text that none expands, and perhaps a redirection. Between
    /// two % signs cmd.exe looks for a variable, and PowerShell cuts an option such as -p:a.b at its dot.
    /// </summary>
    [GeneratedRegex("""^(?!.*%.*%)(?!.* -\w+:\S*\.)(([\w./:=+%-]+|"[^"$`\\!]+")( +|$))+(> [\w./-]+)?$""")]
    private static partial Regex Portable { get; }

    [Fact]
    public void The_manuals_commands_are_portable()
    {
        var pages = Page.Names.Select(name => new Page(Repository.PathOf(name))).ToList();
        var blocks = pages.SelectMany(page => page.Blocks).Where(block => block.Language == "sh");
        AssertPortable(blocks.SelectMany(block => block.Text.Split('\n')));

        // The options for Kubernetes and GNU parallel are in their own notation, and | and … are not typed.
        AssertPortable(pages.SelectMany(page => page.InlineCode)
            .Where(code => Regex.IsMatch(code, "^(sojourn |dotnet |'|--(?!shard))[^|…]*$")));
    }

    [Fact]
    public void The_commands_in_the_example_models_are_portable() => AssertPortable(
        Directory.GetFiles(Repository.PathOf("Examples/Models")).SelectMany(File.ReadLines)
            .Where(line => Regex.IsMatch(line, "^# +sojourn ")).Select(line => line.TrimStart('#')));

    [Fact]
    public void The_commands_in_the_help_are_portable()
    {
        if (OperatingSystem.IsWindows())
            return;
        static string[] ExamplesIn(string help) => help.Split("Examples:\n")[1].TrimEnd().Split('\n');
        var names = ExamplesIn(Commands.RunInShell("sojourn --help")).Select(example => example.Trim().Split(' ')[1]);
        var helps = names.Select(name => Commands.RunInShell($"sojourn {name} --help")).ToList();
        AssertPortable(helps.SelectMany(ExamplesIn));
        Assert.All(helps, help => Assert.DoesNotMatch(@"\s'", help));
    }

    [Theory]
    [InlineData("sojourn run --metric 'wait_tail(2)'")]
    [InlineData("sojourn run --metric wait_tail(2)")]
    [InlineData("sojourn run M/M/1 \\")]
    [InlineData("sojourn sweep --vary servers=1,2")]
    [InlineData("sojourn run \"$HOME/a.yaml\"")]
    [InlineData("sojourn size --target \"p_wait < 1%\" --precision 5%")]
    [InlineData("sojourn demo # lists them")]
    [InlineData("sojourn demo && sojourn validate")]
    [InlineData("dotnet pack -p:Version=1.2")]
    public void A_command_for_one_shell_alone_is_caught(string command) => Assert.DoesNotMatch(Portable, command);

    private static void AssertPortable(IEnumerable<string> lines)
    {
        var commands = lines.Select(line => line.Trim()).Where(line => line.Length > 0).ToList();
        Assert.NotEmpty(commands);
        Assert.Equal("", string.Join('\n', commands.Where(command => !Portable.IsMatch(command))));
    }
}
