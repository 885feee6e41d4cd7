using Sojourn.Models;
using Sojourn.Reports;

namespace Sojourn.Cli.Tests;

public class DemoTests
{
    [Fact]
    public void With_no_name_the_lessons_are_listed()
    {
        string[] names = ["pasta", "insensitivity", "disciplines", "pooling", "burke", "transient", "intervals"];

        Assert.Equal(names, Shell.Run("demo").Succeeded().Lines.Select(line => line.Split(' ')[0]).Intersect(names));
        Assert.Equal(
            names, Shell.Run("demo --format json").Json.GetProperty("lessons").EnumerateArray()
                .Select(each => each.GetProperty("lesson").GetString()));
    }

    [Fact]
    public void The_load_and_the_seed_reach_the_simulations_and_every_format()
    {
        var report = Report.Of("demo pasta --load 40% --seed 3 --format json");
        var csv = Shell.Run("demo pasta --load 0.4 --seed 4 --format csv").Succeeded().Lines;

        var row = report.Printed.Json.GetProperty("exhibits")[0].GetProperty("evidence")[0];
        var cells = csv[0].Split(',').Zip(csv[1].Split(',')).ToDictionary();
        Assert.Equal(0.6, row.GetProperty("exact").GetDouble(), 1e-12);
        Assert.Equal(0.6, row.GetProperty("estimate").GetDouble(), 0.01);
        Assert.Equal((row.GetProperty("exact").GetRawText(), "holds"), (cells["exact"], cells["outcome"]));
        Assert.NotEqual(row.GetProperty("estimate").GetRawText(), cells["estimate"]);
        Assert.Contains(report.Printed.Json.GetProperty("conclusion").GetString(), report.Answer);
    }

    [Fact]
    public void At_a_load_too_heavy_for_its_budget_a_lesson_does_not_claim_to_have_seen_the_result()
    {
        var runner = new LessonRunner(0.99, new RunOptions());

        var poisson = new PastaLesson().Demonstrations(runner).First();

        Assert.Equal(Verdict.Inconclusive, poisson.Outcome);
        Assert.Contains("too imprecise", poisson.Conclusion);
    }

    [Theory]
    [InlineData(false, Verdict.Disagrees, "fails in this run, though theory expects it to hold")]
    [InlineData(true, Verdict.Agrees, "holds as closely as this run can see")]
    public void A_conclusion_follows_the_evidence_and_not_the_expectation(bool isCounterCase, Verdict seen, string words)
    {
        Evidence[] rows = [new("a", "q", null, null, 1, Verdict.Agrees), new("b", "q", null, null, 1, seen)];

        var part = new Demonstration("Title", "Here", "", rows) { IsCounterCase = isCounterCase, KeyNumbers = "" };

        Assert.Contains(words, part.Conclusion);
    }

    [Theory]
    [InlineData("demo pesto", "pesto", "pasta")]
    [InlineData("demo pasta --load 0.999", "--load", "0.01 to 0.99")]
    [InlineData("demo pasta --load nan", "--load")]
    [InlineData("demo pasta --threads 0", "--threads")]
    [InlineData("demo --load 0.5", "Name the lesson")]
    public void Bad_input_is_refused(string line, params string[] parts) => Shell.Run(line).Refused(parts);

    [Fact]
    public void An_interrupted_lesson_concludes_nothing()
    {
        var printed = Shell.Run(["demo", "intervals"], new CancellationToken(canceled: true));

        Assert.Equal((130, ""), (printed.Status, printed.Out));
    }
}
