using System.Text.Json;
using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli.Tests;

/// <summary>
/// Tests/Compatibility has a folder of what each release stored. Add one when a format grows, and never edit one.
/// </summary>
public class CompatibilityTests
{
    private static readonly string Samples = Path.Join(AppContext.BaseDirectory, "Compatibility");

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Samples).Select(Path.GetFileName)];

    [Fact]
    public void A_model_file_of_the_first_release_keeps_its_meaning()
    {
        var model = Model.Load(Path.Join(Samples, "1.0", "model.yaml"));
        var (stations, classes) =
            (model.Stations.ToDictionary(each => each.Name), model.Classes.ToDictionary(each => each.Name));

        Assert.Equal(("Sample", true, 8, 4), (model.Name, model.InSeconds, stations.Count, classes.Count));
        Assert.Equal((Discipline.Priority, 7200), (stations["front"].Discipline, stations["front"].Shifts.Every));
        Assert.Equal((5, 1, 0.5), (stations["desk"].Capacity, stations["desk"].Initial, stations["desk"].Join[2]));
        Assert.Equal((WhenFull.Block, 4), (stations["store"].WhenFull, stations["oven"].Bulk.Size));
        Assert.Equal(Station.Unlimited, stations["think"].Servers);
        Assert.Equal((4, 3, 1), (classes["users"].Population, classes["machines"].Sources, classes["groups"].Priority));
        Distribution[] laws =
        [
            stations["front"].ServiceByClass["calls"], stations["front"].Patience, stations["desk"].Service,
            stations["line"].Retry, stations["line"].Service, stations["store"].Service, stations["cpu"].Service,
            stations["repair"].Service,
        ];
        Assert.Equal([120, 600, 30, 60, 20, 10, 10, 300], laws.Select(law => Math.Round(law.Mean, 2)));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_json_result_reads_whole(string release)
    {
        var text = File.ReadAllText(Path.Join(Samples, release, "result.json"));
        var result = ResultJson.Parse(text);
        var again = JsonElement.Parse(result.ToJson());

        Assert.Equal(File.ReadAllText(Path.Join(Samples, release, "result.csv")), result.ToCsv());
        Assert.All(
            JsonElement.Parse(text).EnumerateObject().Where(field => field.Name != "metrics"),
            field => Assert.True(JsonElement.DeepEquals(field.Value, again.GetProperty(field.Name)), field.Name));
    }

    [Fact]
    public void A_row_keeps_its_doubt_in_json()
    {
        var text = Shell.Run("run M/M/1/30 --arrival-rate 1 --service-rate 4 --jobs 1e5 --format json").Succeeded().Out;
        var result = ResultJson.Parse(text);

        Assert.Contains("\"doubt\": \"few_events\"", text);
        Assert.Equal([Models.Metric.PBlock], result.Rows.Where(row => row.InDoubt).Select(row => row.Metric));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_sweep_folder_prints_whole(string release) => Assert.Equal(
        File.ReadAllText(Path.Join(Samples, release, "sweep.csv")),
        Shell.Run("sweep --format csv", Path.Join(Samples, release, "sweep")).Succeeded().Out);
}
