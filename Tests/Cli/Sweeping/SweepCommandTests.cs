namespace Sojourn.Cli.Tests;

public class SweepCommandTests
{
    private const string Loads = "sweep M/M/1 --service-rate 1 --vary arrival_rate=0.3:1.1:0.4 --jobs 5000";

    [Fact]
    public void The_table_has_a_line_for_each_point_and_marks_the_unstable_one()
    {
        var printed = Shell.Run(Loads).Succeeded();

        Assert.Equal(2, printed.Lines.Count(line => line.StartsWith("0.7 ", StringComparison.Ordinal)));
        Assert.Matches(@"\n1\.1 +unstable\n", printed.Out);
        Assert.All(printed.Lines, line => Assert.InRange(line.Length, 0, 80));
        Assert.Contains("At arrival_rate=1.1: Station \"queue\" has load 1.1", printed.Error);
    }

    [Fact]
    public void Json_has_a_result_for_each_point()
    {
        var runs = Shell.Run($"{Loads} --format json").Succeeded().Json.GetProperty("runs").EnumerateArray().ToList();

        Assert.Equal([0.3, 0.7, 1.1], runs.Select(run => run.GetProperty("point").GetProperty("arrival_rate").GetDouble()));
        Assert.Equal(["done", "done", "unstable"], runs.Select(run => run.GetProperty("status").GetString()));
        Assert.Equal([10, 10, 0], runs.Select(run => Studies.ResultJson.Parse(run.GetRawText()).Rows.Count));
    }

    [Fact]
    public void Csv_is_tidy_in_seconds_and_keeps_text_as_text()
    {
        var lines = Shell.Run(
            "sweep M/M/1 --service-rate 4/s --metric wait --jobs 2000 --format csv",
            "--vary", "arrival_rate=60/min", "--vary", "name==1+1", "--vary", "seed=7,8").Succeeded().Lines;

        Assert.Equal(
            "arrival_rate,name,seed,metric,at,station,class,estimate,low,high,exact,formula,verdict,status", lines[0]);
        Assert.Equal(["1,'=1+1,7", "1,'=1+1,8", "1,'=1+1,"], lines[1..].Select(line => line.Split(",wait,")[0]));
        Assert.EndsWith(",pooled", lines[^1]);
    }

    [Theory]
    [InlineData("--arrival-rate 0.5 --vary discipline=ps,pss", "1 done, 1 failed")]
    [InlineData("--vary arrival_rate=2,3", "2 unstable")]
    public void A_failed_point_or_no_stable_one_gives_status_2_after_the_results(string options, string counts)
    {
        var printed = Shell.Run($"sweep M/M/1 --service-rate 1 --jobs 2000 {options}");

        Assert.Equal(2, printed.Status);
        Assert.Contains(counts, printed.Prose);
    }

    [Theory]
    [InlineData("--vary servers=1:x", "--vary", "not a range")]
    [InlineData("--shard 0/2", "--shard", "--out")]
    [InlineData("--out never-made --shard 2/2", "--shard", "count from 0")]
    [InlineData("--out never-made --shard 2", "--shard", "I/N")]
    [InlineData("--slurm 2", "--slurm", "--out")]
    [InlineData("--out never-made --slurm 0 --dry-run", "--slurm", "1 or more")]
    [InlineData("--out never-made --slurm 2 --shard 0/2 --dry-run", "--slurm", "--shard")]
    [InlineData("--out never-made --slurm 2 --sbatch array=1 --dry-run", "--sbatch", "array")]
    [InlineData("--partition long", "--partition", "--slurm")]
    [InlineData("--seed 3 --vary seed=1,2", "--seed", "just one")]
    public void Options_that_do_not_fit_are_refused(string options, params string[] parts) =>
        Shell.Run($"{Loads} {options}").Refused(parts);
}
