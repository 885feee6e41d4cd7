using Sojourn.Models.Tests;

namespace Sojourn.Docs.Tests;

/// <summary>One class, so that no two tests use the current folder or the console at once.</summary>
public class ManualTests
{
    public static TheoryData<string> Pages => [.. Page.Names];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_block_runs(string page)
    {
        using var reader = new Reader();
        List<string> faults =
        [
            .. from block in new Page(Repository.PathOf(page)).Blocks
               let fault = Record.Exception(() => reader.Follow(block.Language, block.Text))
               where fault is not null
               select $"{page}:{block.Line}: {fault.Message}",
        ];
        Assert.True(faults.Count == 0, string.Join("\n\n", faults));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_resolves(string page) =>
        Assert.Equal("", string.Join(", ", new Page(Repository.PathOf(page)).BrokenLinks));

    [Theory]
    [InlineData("csharp", "Console.WriteLine(missing);")]
    [InlineData("csharp", "Console.WriteLine(typeof(Sojourn.Models.ModelSource));")]
    [InlineData("csharp", "throw new InvalidOperationException();")]
    [InlineData("csharp", "return 1;")]
    [InlineData("sh", "dotnet tool list")]
    [InlineData("sh", "sojourn sweep M/M/1 --vary seed=1,2 --slurm 2")]
    [InlineData("yaml", "stations: {}")]
    [InlineData("bash", "sojourn --help")]
    public void A_block_that_is_wrong_or_never_run_is_caught(string language, string text)
    {
        using var reader = new Reader();
        Assert.NotNull(Record.Exception(() => reader.Follow(language, text)));
    }
}
