using System.Text.RegularExpressions;
using Sojourn.Studies;

namespace Sojourn.Cli.Tests;

public sealed class SweepFolderTests : IDisposable
{
    private const string Options = "--vary arrival_rate=0.4,0.6,1.5 --vary seed=1,2 --jobs 2000 --format json";
    private const string Line = $"sweep M/M/1 --service-rate 1 {Options}";

    private static readonly string Whole = Shell.Run(Line).Succeeded().Out;

    private readonly Scratch _scratch = new();

    private string Folder => _scratch.PathOf("out");

    private string Manifest => Path.Join(Folder, "sweep.json");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_second_run_skips_what_is_done_and_prints_all()
    {
        Assert.Equal(Whole, Run().Succeeded().Out);
        var longAgo = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(Point(0), longAgo);
        File.Delete(Point(1));

        Assert.Equal(Whole, Run($"{Line} --threads 1").Succeeded().Out);
        Assert.Equal(longAgo, File.GetLastWriteTimeUtc(Point(0)));
        Assert.Equal(Whole, Shell.Run("sweep --format json", Folder).Succeeded().Out);
    }

    [Fact]
    public void Shards_that_start_together_share_the_folder()
    {
        Parallel.For(0, 8, shard => Run($"{Line} --shard {shard}/8").Succeeded());
        Assert.Equal(Whole, Shell.Run("sweep --format json", Folder).Succeeded().Out);
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("cut short")]
    [InlineData("zeros")]
    [InlineData("one digit changed")]
    [InlineData("another point")]
    public void A_damaged_point_is_recomputed_with_a_warning(string damage)
    {
        Run().Succeeded();
        var text = File.ReadAllText(Point(1));
        File.WriteAllText(Point(1), damage switch
        {
            "empty" => "",
            "cut short" => text[..(text.Length / 2)],
            "zeros" => new string('\0', text.Length),
            "one digit changed" => text.Replace("\"estimate\": 0.", "\"estimate\": 9."),
            _ => File.ReadAllText(Point(0)),
        });
        var printed = Run().Succeeded();

        Assert.Equal(Whole, printed.Out);
        Assert.Contains($"\"{Point(1)}\" was damaged", printed.Error);
        Assert.Equal(text, File.ReadAllText(Point(1)));
    }

    [Fact]
    public void Windows_line_ends_and_a_byte_order_mark_are_no_damage()
    {
        Run().Succeeded();
        foreach (var file in new[] { Manifest, Point(0) })
            File.WriteAllText(file, "\ufeff" + File.ReadAllText(file).ReplaceLineEndings("\r\n"));

        Assert.DoesNotContain("damaged", Run().Succeeded().Error);
    }

    [Fact]
    public void A_damaged_manifest_is_mended_only_by_the_sweep_that_made_the_points()
    {
        Run().Succeeded();
        File.WriteAllText(Manifest, "{\"format\": 1, \"vers");

        Run($"{Line} --confidence 99%").Refused("another sweep");
        Assert.Single(Regex.Matches(Run().Succeeded().Error, "damaged"));
        Assert.DoesNotContain("damaged", Run().Succeeded().Error);
    }

    [Theory]
    [InlineData("--service-rate 1", "--service-rate 1.1", "another model")]
    [InlineData("M/M/1", "M/D/1", "another model")]
    [InlineData("--jobs 2000", "--jobs 3000", "--jobs was 2000, and is now 3000")]
    [InlineData("--jobs 2000", "--jobs 2000 --metric wait", "--metric was not given")]
    [InlineData("--jobs 2000", "--jobs 2000 --warmup 5", "--warmup")]
    [InlineData("seed=1,2", "seed=1,3", "its axes are")]
    public void The_folder_of_another_sweep_is_refused_untouched(string before, string after, string message)
    {
        Run().Succeeded();
        Run(Line.Replace(before, after)).Refused(Folder, message);
        Assert.Equal(Whole, Shell.Run("sweep --format json", Folder).Out);
    }

    [Fact]
    public void A_changed_data_file_is_another_model_wherever_it_is_named()
    {
        var model = _scratch.Write(
            "model.yaml",
            "stations:\n  s:\n    service: empirical(file=a.csv, column=t)\nclasses:\n  c:\n    arrival_rate: 0.1");
        var cases = new[] { ("a.csv", "servers=1,2"), ("b.csv", "service=empirical(file=b.csv, column=t)") };
        foreach (var (file, axis) in cases)
        {
            string[] more = [model, "--vary", axis, "--out", _scratch.PathOf($"{file}.out")];
            _scratch.Write(file, "t\n1\n2\n");
            Shell.Run("sweep --jobs 2000", more).Succeeded();
            _scratch.Write(file, "t\n1\n3\n");
            Shell.Run("sweep --jobs 2000", more).Refused("other data files");
        }
    }

    [Fact]
    public void The_folder_of_another_version_is_refused_but_still_prints()
    {
        var sweep =
            new Sweep("M/M/1", Axis.Parse("arrival_rate=0.4,0.6,1.5"), Axis.Parse("seed=1,2")).Set("service_rate", "1");
        var older = Studies.Manifest.Of(sweep, new() { Jobs = 2000 }) with { Version = "0.9.0" };
        new SweepRun(sweep, older, SweepFolder.Claim(Folder, older)).Run(shard: null);

        Run().Refused("version 0.9.0");
        Assert.Equal(Whole, Shell.Run("sweep --format json", Folder).Succeeded().Out);
    }

    [Fact]
    public void What_is_not_a_sweep_is_left_alone()
    {
        var file = _scratch.Write("sweep.json", "{\"mine\": true}");

        Shell.Run(Line, "--out", _scratch.Folder).Refused("did not write");
        Shell.Run(Line, "--out", file).Refused("is a file");
        Shell.Run(Line, "--out", Path.Join(file, "below")).Refused("Cannot make the folder");
        Shell.Run("sweep", _scratch.Folder).Refused("no whole sweep.json");
        Assert.Equal("{\"mine\": true}", File.ReadAllText(file));
    }

    [Fact]
    public void An_interrupted_sweep_prints_what_the_folder_holds()
    {
        Run($"{Line} --shard 0/2").Succeeded();
        var printed = Shell.Run([.. Shell.Split(Line), "--out", Folder], new CancellationToken(canceled: true));

        Assert.Equal(130, printed.Status);
        Assert.Equal(
            ["done", "pending", "done", "pending", "unstable", "pending"],
            printed.Json.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("status").GetString()));
        Assert.Contains("Only 3 of 6 points finished", printed.Error);
    }

    private Printed Run(string line = Line) => Shell.Run(line, "--out", Folder);

    private string Point(int index) => Path.Join(Folder, "points", $"{index:00000}.json");
}
