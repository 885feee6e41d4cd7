using Sojourn.Models;
using Sojourn.Reports;
using Sojourn.Studies;
using Sojourn.Validation;

namespace Sojourn.Cli.Tests;

public class RandomModelTests
{
    [Fact]
    public void The_counts_do_not_depend_on_the_threads()
    {
        var lines = Shell.Run("validate --random 4 --first 5 --threads 1 --format csv").Succeeded().Lines;

        Assert.Equal("number,refused,by_formula,by_laws,by_change,in_doubt,retried,survived,crashed,failure", lines[0]);
        Assert.Equal(["5", "6", "7", "8"], lines[1..].Select(line => line.Split(',')[0]));
        Assert.Equal(lines, Shell.Run("validate --random 4 --first 5 --threads 3 --format csv").Lines);
    }

    [Fact]
    public void One_model_is_shown_with_its_file()
    {
        var printed = Shell.Run("validate --random 1 --first 5 --seed 3").Succeeded();

        Assert.Contains("No crash and no lasting disagreement in 1 random model from seed 3.", printed.Prose);
        Assert.EndsWith(Rewrite.Plain.Write(ModelGenerator.Draw(seed: 3, 5)), printed.Out);
    }

    [Fact]
    public void A_failure_comes_with_its_file_and_the_command_that_examines_it_again()
    {
        var plan = new SearchPlan { Simulated = _ => throw new InvalidOperationException("Planted.") };
        var models = RandomModelSearch.Search(count: 1, new() { Seed = 3 }, first: 5, plan);
        var json = new Printed(1, models.ToJson(), "").Json;
        var failure = Assert.Single(json.GetProperty("failures").EnumerateArray());

        Assert.Equal((1, 1), (json.GetProperty("models").GetInt32(), json.GetProperty("crashed").GetInt32()));
        Assert.Equal(models[0].Text, failure.GetProperty("files")[0].GetProperty("text").GetString());
        Assert.Equal("sojourn validate --random 1 --first 5 --seed 3", failure.GetProperty("commands")[1].GetString());
        Assert.Contains($"# random-5.yaml\n{models[0].Text}\nsojourn run random-5.yaml --", models.ToText());
        Assert.Contains("Planted.", models.ToHtml());
    }

    [Theory]
    [InlineData(5000L, null, null)]
    [InlineData(null, 5000L, null)]
    [InlineData(null, null, 30.0)]
    public void A_printed_command_gives_the_numbers_that_the_search_saw(long? jobs, long? maxJobs, double? until)
    {
        var options = new RunOptions
        {
            Metrics = [Metric.WaitTail(0.5), Metric.Occupancy(1), Metric.Sojourn],
            Seed = 7,
            Precision = 0.001,
            Jobs = jobs,
            MaxJobs = maxJobs,
            Until = until,
            WarmUp = until / 2,
            Replications = until is null ? null : 20,
        };
        var inMilliseconds = new Rewrite("") { Scale = (1, 1000), Unit = "ms", Renames = true };
        var (call, result, _) = new Examination(seed: 1, 5, new()).Simulate(inMilliseconds, options);
        using var scratch = new Scratch();
        var paths = call.Files.ToDictionary(file => file.Name, file => scratch.Write(file.Name, file.Text));
        var words = Shell.Split(call.Command)[1..].Select(word => paths.GetValueOrDefault(word, word));

        var shown = ResultJson.Parse(Shell.Run([.. words, "--format", "json"], CancellationToken.None).Out);

        Assert.Equal(result.Rows.Select(row => row.Estimate), shown.Rows.Select(row => row.Estimate));
    }

    [Fact]
    public void The_printed_logs_are_those_that_were_replayed()
    {
        var examination = Enumerable.Range(1, 1000).Select(number => new Examination(seed: 1, number, new()))
            .First(each => each.Text.Contains("service_column"));
        var (call, result, _) = examination.Simulate(new("") { Scale = (1, 4) }, new());
        using var scratch = new Scratch();
        var paths = call.Files.Select(file => scratch.Write(file.Name, file.Text)).ToList();

        Assert.Equal(result.Rows, Model.Load(paths[0]).Simulate().Rows);
    }

    [Fact]
    public void An_interrupted_search_says_how_far_it_got()
    {
        var printed = Shell.Run(["validate", "--random", "1000"], new CancellationToken(canceled: true));

        Assert.Equal(130, printed.Status);
        Assert.Contains("Interrupted after 0 of 1,000 models.", printed.Error);
    }

    [Theory]
    [InlineData("validate --random 0", "random models is 0")]
    [InlineData("validate --random 1 --first 0", "--first is 0")]
    [InlineData("validate --first 3", "--random")]
    [InlineData("validate --random 3 --coverage", "--coverage")]
    [InlineData("validate nonsense --random 3", "\"nonsense\"")]
    public void Bad_input_is_refused(string line, string says) => Shell.Run(line).Refused(says);
}
