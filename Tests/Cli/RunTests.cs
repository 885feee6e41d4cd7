using System.Globalization;
using System.Text.Json;

namespace Sojourn.Cli.Tests;

public sealed class RunTests : IDisposable
{
    private const string Queue = "run M/M/1 --arrival-rate 0.5 --service-rate 1";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_main_job_agrees_and_says_what_it_took()
    {
        var printed = Shell.Run("run M/M/1 --arrival-rate 0.9 --service-rate 1").Succeeded();
        Assert.Contains("metric estimate 95% interval exact verdict", printed.Prose);
        Assert.Matches(@"\nsojourn +[\d.]+ +[\d.]+ to [\d.]+ +10  agrees\n", printed.Out);
        Assert.Contains("The simulation agrees with the exact values (M/M/1).", printed.Prose);
        Assert.Matches(@"Warm-up: .* [\d,]+ jobs in \d+ replications.* events per second\.$", printed.Prose);
        Assert.Equal("", printed.Error);
    }

    [Fact]
    public void Json_has_the_agreed_fields()
    {
        var json = Shell.Run($"{Queue} --metric 'wait_tail(0.5)' --seed 7 --format json").Succeeded().Json;
        Assert.Equal(
            ["format=1", "seed=7", "time_unit=null", "converged=true", "verdict=\"agrees\"", "warnings=[]"],
            Fields(json, "format", "seed", "time_unit", "converged", "verdict", "warnings"));
        var row = Assert.Single(json.GetProperty("metrics").EnumerateArray());
        Assert.Equal(
            ["metric", "at", "station", "class", "estimate", "low", "high", "exact", "formula", "verdict"],
            row.EnumerateObject().Select(field => field.Name));
        Assert.Equal(
            ["metric=\"wait_tail\"", "at=0.5", "station=\"queue\"", "class=null"],
            Fields(row, "metric", "at", "station", "class"));
        Assert.Equal(0.5 * Math.Exp(-0.25), row.GetProperty("exact").GetDouble(), tolerance: 1e-12);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    public void One_seed_gives_the_same_bytes_on_any_threads(string format)
    {
        var line = $"{Queue} --jobs 5e4 --format {format}";
        Assert.Equal(Shell.Run($"{line} --threads 1").Succeeded(), Shell.Run($"{line} --threads 2"));
        Assert.NotEqual(Shell.Run(line).Out, Shell.Run($"{line} --seed 2").Out);
    }

    [Fact]
    public void Every_option_reaches_the_run()
    {
        var json = Shell.Run(
            "run M/M/c --set servers=2 --arrival-rate 30/min --service 'exp(mean=1s)' --until 2min --warmup 500ms "
            + "--replications 2e1 --confidence 99.9% --format json").Succeeded().Json;
        Assert.Equal(
            ["time_unit=\"s\"", "warmup_time=0.5", "replications=20", "confidence=0.999"],
            Fields(json, "time_unit", "warmup_time", "replications", "confidence"));
        var capped = Shell.Run($"{Queue} --max-jobs 3e4 --format json").Json;
        Assert.Equal(["jobs=30000", "converged=false"], Fields(capped, "jobs", "converged"));
        var ample = Shell.Run($"{Queue} --max-jobs 3e5 --precision 10% --format json").Json;
        Assert.Equal(["converged=true"], Fields(ample, "converged"));
        Assert.Contains(
            "1.1176e-8 agrees", Shell.Run("run M/M/1/13 --arrival-rate 125 --service-rate 500 --rare-events").Prose);
    }

    [Fact]
    public void A_network_shows_its_parts_its_laws_and_why_it_has_no_formula()
    {
        var model = _scratch.Write("line.yaml", """
            stations:
              cut: {servers: 2, service: "uniform(min=10ms, max=30ms)"}
              pack: {servers: 2, service: "uniform(min=20ms, max=40ms)"}
            classes:
              small: {arrival_rate: 30/s, routes: {cut: pack}}
              large: {arrival_rate: 10/s, routes: {cut: pack}}
            """);
        var printed = Shell.Run("run --jobs 1e5", model).Succeeded();
        Assert.Superset(
            new HashSet<string> { "Whole network", "Station cut", "Station pack, class large" }, printed.Lines.ToHashSet());
        Assert.Matches(@"Little's law +pack ", printed.Out);
        Assert.Matches(@"\nsojourn +[\d.]+ ms ", printed.Out);
        Assert.Contains("The bottleneck is pack, at load 0.6.", printed.Prose);
        Assert.Contains("station \"cut\" has", printed.Prose);
        Assert.All(printed.Lines, line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void A_schedule_shows_each_metric_through_the_day()
    {
        var printed = Shell.Run(
            "run M/M/4 --service-rate 1/min --set 'arrival_rate={every: 2h, from: {0h: 30/h, 90min: 120/h}}' "
            + "--metric wait --jobs 1e5");
        Assert.Matches(@"Station queue, wait by period\n00:00–01:30 .*\n01:30–02:00 ", printed.Succeeded().Out);
    }

    [Fact]
    public void A_trace_has_a_row_for_each_visit_and_a_modest_budget()
    {
        var printed = Shell.Run($"{Queue} --trace", _scratch.PathOf("trace.csv")).Succeeded();
        Assert.Contains("10,000 jobs", printed.Error);
        var lines = File.ReadAllLines(_scratch.PathOf("trace.csv"));
        Assert.Equal("replication,job,class,station,arrived,started,left,work,wait,service,sojourn,outcome", lines[0]);
        Assert.InRange(lines.Length, 9_900, 10_001);
        Assert.All(
            lines.Skip(1).Select(
                line => line.Split(',')[8..11].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()),
            times => Assert.Equal(times[2], times[0] + times[1], tolerance: 1e-9));
        Assert.DoesNotContain("--trace", Shell.Run($"{Queue} --jobs 500 --trace", _scratch.PathOf("trace.csv")).Error);
    }

    [Fact]
    public void A_failed_run_leaves_the_files_as_they_were()
    {
        var old = _scratch.Write("trace.csv", "old");
        Shell.Run("run M/M/1 --arrival-rate 2 --service-rate 1 --jobs 10 --trace", old).Refused("load 2");
        Shell.Run($"{Queue} --jobs 1e15 --trace", _scratch.PathOf("no/trace.csv")).Refused("folder does not exist");
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.Folder))));
        var model = _scratch.Write("m.yaml", "{stations: {a: {service: const(1)}}, classes: {b: {arrival_rate: 0.5}}}");
        Shell.Run("run", model, "--trace", model).Refused("would overwrite the model");
    }

    [Fact]
    public void An_interrupted_run_prints_what_is_known_and_exits_130()
    {
        var printed = Shell.Run(Shell.Split($"{Queue} --jobs 1e15 --format json"), new CancellationToken(canceled: true));
        Assert.Equal(130, printed.Status);
        Assert.Equal(["interrupted=true", "converged=false"], Fields(printed.Json, "interrupted", "converged"));
    }

    [Fact]
    public void A_disagreement_exits_1()
    {
        var result = new Models.Result { Verdict = Models.Verdict.Disagrees };
        Assert.Equal(ExitStatus.Disagrees, Subcommand.StatusOf(new Models.Result(), result));
        Assert.Equal(ExitStatus.Interrupted, Subcommand.StatusOf(result with { Interrupted = true }));
    }

    private static IEnumerable<string> Fields(JsonElement json, params string[] names) =>
        names.Select(name => $"{name}={json.GetProperty(name).GetRawText()}");
}
