namespace Sojourn.Cli.Tests;

public class ValidateTests
{
    [Fact]
    public void A_filter_picks_scenarios_in_any_letter_case() =>
        Assert.Contains("agrees with theory in all 3 scenarios", Shell.Run("validate m/m/5/5").Succeeded().Prose);

    [Fact]
    public void Json_has_each_scenario_with_its_judged_rows()
    {
        var json = Shell.Run("validate 'M/M/4, load 0.3' --seed 5 --format json").Succeeded().Json;
        var run = Assert.Single(json.GetProperty("runs").EnumerateArray());

        Assert.Equal("agrees", json.GetProperty("verdict").GetString());
        Assert.Equal("birth-death", run.GetProperty("family").GetString());
        Assert.Equal(5, run.GetProperty("seed").GetInt32());
        Assert.All(
            run.GetProperty("metrics").EnumerateArray(),
            row => Assert.NotNull(row.GetProperty("verdict").GetString()));
    }

    [Fact]
    public void Coverage_counts_each_seed()
    {
        var lines = Shell.Run("validate transient --coverage --seeds 10 --format csv").Succeeded().Lines;

        Assert.Equal("name,metric,at,runs,covered,disagreed,median_jobs,converged,converged_and_covered", lines[0]);
        Assert.StartsWith("transient: M/M/1 at time 5,in_system,,10,", lines[1]);
    }

    [Theory]
    [InlineData("validate nonsense", "birth-death")]
    [InlineData("validate --seeds 5", "--coverage")]
    [InlineData("validate --coverage --seeds 0", "--seeds is 0")]
    [InlineData("validate --threads 0", "--threads is 0")]
    public void Bad_input_is_refused(string line, string says) => Shell.Run(line).Refused(says);
}
