namespace Sojourn.Cli.Tests;

public class CompareTests
{
    private const string Rates = "--arrival-rate 0.5 --service-rate 1 --jobs 1e5";

    [Theory]
    [InlineData("M/M/1 M/D/1", "M/D/1 is better than M/M/1: sojourn is lower by 0.")]
    [InlineData("M/M/c --vary servers=2,1", "servers=1 is worse than servers=2: sojourn is higher by 0.")]
    [InlineData("M/M/1 --against capacity=2", "Neither capacity=2 nor M/M/1 is better all round")]
    [InlineData("M/M/1 --vary discipline=fcfs,lifo --confidence 99.9%", "cannot tell whether discipline=lifo is better")]
    [InlineData("M/M/1 m/m/1/inf", "m/m/1/inf does the same as M/M/1")]
    public void It_says_which_is_better(string designs, string conclusion)
    {
        var printed = Shell.Run($"compare {designs} {Rates}").Succeeded();
        Assert.Contains(conclusion, printed.Prose);
        Assert.All(printed.Lines, line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void Json_has_a_run_for_each_design()
    {
        var json = Shell.Run(
            $"compare M/G/1 {Rates} --vary 'service=erlang(k=2, mean=1),const(1)' "
            + "--against servers=2,speed=0.5 --format json")
            .Succeeded().Json;
        var runs = json.GetProperty("runs").EnumerateArray().ToList();
        Assert.Equal(
            ["service=erlang(k=2, mean=1)", "service=const(1)", "service=erlang(k=2, mean=1) servers=2 speed=0.5"],
            runs.Select(run => run.GetProperty("name").GetString()));
        Assert.All(runs, run => Assert.Equal(100_000, Studies.ResultJson.Parse(run.GetRawText()).Jobs));
        var wait = json.GetProperty("differences").EnumerateArray()
            .First(each => each.GetProperty("metric").GetString() == "wait");
        Assert.Equal(-0.25, wait.GetProperty("exact").GetDouble(), tolerance: 1e-9);
        Assert.Equal("better", wait.GetProperty("finding").GetString());
    }

    [Fact]
    public void Csv_has_each_difference_beside_its_row()
    {
        var lines = Shell.Run($"compare M/M/1 M/D/1 {Rates} --metric wait --format csv").Succeeded().Lines;
        Assert.EndsWith(",verdict,difference,difference_low,difference_high,finding", lines[0]);
        Assert.Matches("^M/M/1,wait,.*,,,,$", lines[1]);
        Assert.Matches(@"^M/D/1,wait,.*(,-0\.\d+){3},better$", lines[2]);
    }

    [Theory]
    [InlineData("M/M/1", "two designs")]
    [InlineData("M/M/1 --vary servers", "KEY=VALUE")]
    [InlineData("M/M/1 --vary arrival_rate=0.5,2", "arrival_rate=2: Station")]
    [InlineData("M/M/1 M/D/1 --jbos 5", "Did you mean \"--jobs\"")]
    public void Bad_questions_are_refused(string designs, string fault) =>
        Shell.Run($"compare {designs} {Rates}").Refused(fault);
}
