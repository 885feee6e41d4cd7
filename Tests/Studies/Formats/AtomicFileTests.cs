using Sojourn.Models;

namespace Sojourn.Studies.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("sojourn-").FullName;

    private string Target => Path.Join(_folder, "out.csv");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void The_old_file_stays_until_the_commit()
    {
        File.WriteAllText(Target, "old");
        using (var file = AtomicFile.Create(Target))
        {
            file.Writer.Write(new string('x', 200_000));
            Assert.Equal("old", File.ReadAllText(Target));
            file.Commit("end");
        }

        Assert.Equal(new string('x', 200_000) + "end", File.ReadAllText(Target));
        Assert.Equal([Target], Directory.GetFiles(_folder));
    }

    [Fact]
    public void Without_a_commit_nothing_is_left()
    {
        using (var file = AtomicFile.Create(Target))
            file.Writer.Write(new string('x', 200_000));
        Assert.Empty(Directory.GetFiles(_folder));
    }

    [Fact]
    public void A_link_stays_a_link()
    {
        if (OperatingSystem.IsWindows())
            return;
        var link = File.CreateSymbolicLink(Path.Join(_folder, "link.csv"), Target).FullName;
        AtomicFile.Write(link, "new");
        Assert.Equal(("new", Target), (File.ReadAllText(Target), new FileInfo(link).LinkTarget));
    }

    [Fact]
    public void A_link_in_a_linked_folder_leads_where_the_system_says()
    {
        if (OperatingSystem.IsWindows())
            return;
        var inner = Directory.CreateDirectory(Path.Join(_folder, "real", "inner")).FullName;
        File.CreateSymbolicLink(Path.Join(inner, "link.csv"), "../out.csv");
        Directory.CreateSymbolicLink(Path.Join(_folder, "via"), "real/inner/");
        File.WriteAllText(Target, "unrelated");

        AtomicFile.Write(Path.Join(_folder, "via", "link.csv"), "new");

        Assert.Equal(
            ("new", "unrelated"), (File.ReadAllText(Path.Join(_folder, "real", "out.csv")), File.ReadAllText(Target)));
    }

    [Theory]
    [InlineData(0b110_000_000)]
    [InlineData(0b111_111_110)]
    public void A_replaced_file_keeps_its_permissions(int mode)
    {
        if (OperatingSystem.IsWindows())
            return;
        File.WriteAllText(Target, "old");
        File.SetUnixFileMode(Target, (UnixFileMode)mode);
        AtomicFile.Write(Target, "new");
        Assert.Equal(("new", (UnixFileMode)mode), (File.ReadAllText(Target), File.GetUnixFileMode(Target)));
    }

    [Theory]
    [InlineData("missing/out.csv", "its folder does not exist")]
    [InlineData("", "it is a folder")]
    public void A_path_that_cannot_be_written_is_refused_at_once(string name, string reason) =>
        Assert.Contains(reason, Assert.Throws<ModelException>(() => AtomicFile.Create(Path.Join(_folder, name))).Message);
}
