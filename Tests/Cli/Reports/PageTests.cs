using System.Xml.Linq;
using Sojourn.Engine;

namespace Sojourn.Cli.Tests;

public class PageTests
{
    private const string Queue = "M/M/1 --arrival-rate 0.5 --service-rate 1";
    private const string Run = $"run {Queue} --jobs 1e5";

    [Theory]
    [InlineData(Run, "The mean sojourn time is ", "Number present", "Tail of the sojourn time", "Warm-up")]
    [InlineData(
        $"solve {Queue}", "The mean sojourn time is 2 and the mean number present is 1.", "Number present",
        "Tail of the sojourn time")]
    [InlineData($"run {Queue} --at-time 3 --replications 200", "The mean number present is ", "Number present")]
    [InlineData(
        $"sweep {Queue} --vary \"servers=1,2\" --jobs 2e4 --metric wait", "The mean wait ranges from ",
        "Mean wait, by servers")]
    [InlineData(
        $"compare {Queue} --against speed=2 --jobs 2e4", "speed=2 is better than ", "Mean sojourn time",
        "Change in the mean sojourn time")]
    [InlineData(
        $"size {Queue} --vary servers --target \"wait < 0.1\"", "The least number of servers ", "Mean wait",
        "Number present", "Tail of the sojourn time")]
    [InlineData(
        "validate M/D/1/LIFO", "Simulation agrees with theory ", "Every result against its exact value",
        "Error by scenario")]
    [InlineData("validate variance --coverage --seeds 4", "Nominal 95% intervals held ", "Coverage by scenario")]
    public void A_page_opens_with_the_answer_stands_alone_and_changes_no_number(
        string line, string answer, params string[] charts)
    {
        var report = Report.Of($"{line} --format json");

        Assert.StartsWith(answer, report.Answer);
        Assert.Equal(charts, report.Titles);
        Assert.NotEmpty(report.Body.Descendants("td"));
        Assert.StartsWith($"sojourn {line} --format json --report ", report.Body.Elements().Last().Element("pre").Value);
        Assert.DoesNotMatch(@"<script|<link|<img|src=|url\(|@import|href=""[^#]|NaN|Infinity", report.Source);
        Assert.Equal(Shell.Run($"{line} --format json").Out, report.Printed.Out);
    }

    [Fact]
    public void The_same_seed_gives_the_same_page_on_any_threads()
    {
        var (one, two) = (Report.Of($"{Run} --seed 7 --threads 1"), Report.Of($"{Run} --seed 7 --threads 2"));

        Assert.Equal(one.Source.Split("<footer>")[0], two.Source.Split("<footer>")[0]);
        Assert.Contains("seed 7", one.Body.Element("footer").Value);
    }

    [Fact]
    public void A_run_shows_its_estimates_over_the_exact_curves_in_readable_units()
    {
        var report = Report.Of("run M/M/1 --arrival-rate 500/s --service-rate 1000/s --jobs 1e5");

        Assert.Superset(
            new HashSet<string> { "exact (M/M/1)", "simulated, 95% interval", "time, t (ms)", "1", "0.1" },
            report.Labels("Tail").ToHashSet());
        Assert.Contains("discarded", report.Labels("Warm-up"));
    }

    [Fact]
    public void A_diagram_gives_each_flow_and_marks_the_bottleneck()
    {
        using var scratch = new Scratch();
        var model = scratch.Write("loop.yaml", """
            stations: {cpu: {service: const(0.1)}, disk: {service: const(0.8)}}
            classes: {jobs: {arrival_rate: 0.6, routes: {cpu: {disk: 0.5, cpu: 0.2}, disk: cpu}}}
            """);

        // The flow through the cpu is 0.6 / (1 - 0.5 - 0.2) = 2.
        var labels = Report.Of("run --jobs 2e4", model).Labels("The network");

        Assert.Equal(
            ["0.4", "0.6", "0.6", "1", "1"], labels.Where(label => char.IsDigit(label[0]) && !label.Contains(' ')).Order());
        Assert.Equal(
            ["load 0.2", "load 0.8, bottleneck"], labels.Where(label => label.StartsWith("load", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_fit_draws_the_daily_profile_and_the_fitted_laws()
    {
        using var scratch = new Scratch();
        var (random, time) = (new Simulation(seed: 1).Stream("log"), 0.0);
        var rows = Enumerable.Range(0, 2000)
            .Select(_ => FormattableString.Invariant($"{time += random.Exponential(90)},{random.Exponential(60)}"));

        var report = Report.Of("fit --unit s", scratch.Write("log.csv", string.Join('\n', rows.Prepend("arrival,service"))));

        Assert.StartsWith("The arrivals are Poisson", report.Answer);
        Assert.Contains("arrival rate (per h)", report.Labels("Arrival rate by period"));
        Assert.Superset(
            new HashSet<string> { "in the log", "exp", "service, x (min)" },
            report.Labels("Tail of the service").ToHashSet());
    }

    [Fact]
    public void A_sweep_marks_its_unstable_points()
    {
        var report = Report.Of("sweep M/M/1 --service-rate 1/s --vary arrival_rate=20/min,40/min,80/min --jobs 2e4");

        Assert.Superset(
            new HashSet<string> { "unstable", "exact", "arrival_rate (per min)" },
            report.Labels("Mean sojourn").ToHashSet());
    }

    [Theory]
    [InlineData("<script>")]
    [InlineData("[red]")]
    [InlineData("a,\"b\"")]
    [InlineData("=1+1")]
    [InlineData("]]>&amp;</svg>")]
    [InlineData("x^{2} black")]
    public void A_name_stays_text_in_the_page_and_in_the_SVG(string name)
    {
        using var scratch = new Scratch();
        var model = scratch.Write("model.yaml", $$$"""
            name: '{{{name}}}'
            stations: {'{{{name}}}': {service: exp(mean=1)}, next: {service: exp(mean=0.1)}}
            classes: {jobs: {arrival_rate: 0.5, routes: {'{{{name}}}': next}} }
            """);

        var report = Report.Of("run --jobs 1e4", model);
        Shell.Run("run --jobs 1e4", model, "--report", scratch.PathOf("chart.svg")).Succeeded();

        Assert.StartsWith(name, report.Body.Descendants("h1").Single().Value);
        Assert.Contains($"Station {name}", report.Body.Descendants("th").Select(heading => heading.Value));
        Assert.Contains($"Number present at {name}", report.Titles);
        Assert.Contains(name, report.Labels("Load").Select(label => label.Replace("\u200b", "", StringComparison.Ordinal)));
        Assert.Contains(name, report.Labels("The network"));
        Assert.Contains(name, Report.TextsOf(XElement.Load(scratch.PathOf("chart.svg"))));
        Assert.DoesNotContain("<script", report.Source);
    }

    [Theory]
    [InlineData("missing/page.html", "does not exist")]
    [InlineData("model.yaml", "ends in .html")]
    public void A_bad_path_is_refused_before_the_run_starts(string name, string remedy)
    {
        using var scratch = new Scratch();

        // The run would take hours.
        Shell.Run($"run {Queue} --jobs 1e12", "--report", scratch.PathOf(name)).Refused(name, remedy);

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void A_run_that_fails_leaves_the_old_page_as_it_was()
    {
        using var scratch = new Scratch();
        var page = scratch.Write("page.html", "old");

        Shell.Run("run M/M/1 --arrival-rate 2 --service-rate 1", "--report", page).Refused("no steady state");

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }
}
