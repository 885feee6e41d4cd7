namespace Sojourn.Models.Tests;

public sealed class LogsInModelsTests : IDisposable
{
    private const string Calls =
        "at,talk,kind\n2024-03-13 07:59:00,120,a\n2024-03-13 08:00:00,30,b\n2024-03-13 08:00:30,60,a\n";
    private const string Replay = "{replay: {file: calls.csv, service_column: talk, unit: s}}";

    private readonly Scratch _scratch = new();

    public LogsInModelsTests() => _scratch.Save("calls.csv", Calls);

    [Theory]
    [InlineData("servers: 1", (0 + 60 + 60) / 3.0)]
    [InlineData("servers: 2", 0)]
    [InlineData("servers: {every: 24h, from: {0h: 0, 8h: 1}}", (60 + 120 + 120) / 3.0)]
    public void A_replay_has_the_waits_of_its_log(string servers, double wait)
    {
        var result = Source($"{{{servers}}}", Replay).Build().Simulate();
        Assert.Equal(wait, result[Metric.Wait].Estimate.Value, 9);
        Assert.Contains(result.Warnings, warning => warning.Contains("one sample path"));
    }

    [Fact]
    public void Classes_share_one_clock_and_may_leave_the_work_to_the_station()
    {
        const string jobs = "{replay: {file: calls.csv, where: {kind: b}}}\n  all: {replay: calls.csv}";
        var classes = Source("{service: const(1s)}", jobs).Build().Classes;
        Assert.Equal([60], classes[0].Replay.Times);
        Assert.Equal([0, 60, 90], classes[1].Replay.Times);
        Assert.Null(classes[1].Replay.Work);
    }

    [Fact]
    public void Kendall_notation_takes_a_replay()
    {
        var replay = $"{{file: '{_scratch.Save("b.csv", Calls)}', service_column: talk, unit: min}}";
        var model = ModelSource.Open("G/G/2").Set("replay", replay).Build();
        Assert.Equal([7200, 1800, 3600], model.Classes[0].Replay.Work);
    }

    [Theory]
    [InlineData("column=talk, unit=s", 70)]
    [InlineData("column=2, unit=min, where=[kind=a]", 5400)]
    public void An_empirical_law_has_the_values_of_its_column(string arguments, double mean) =>
        Assert.Equal(
            mean,
            Source($"{{service: 'empirical(file=calls.csv, {arguments})'}}", "{arrival_rate: 1/h}")
                .Build().Stations[0].Service.Mean);

    [Fact]
    public void Unusable_rows_are_told_in_the_result_and_change_the_fingerprint()
    {
        var before = Source("{}", Replay).Fingerprint;
        _scratch.Save("calls.csv", Calls + "later,1,a\n");
        Assert.Contains(
            Source("{}", Replay).Build().Simulate().Warnings,
            warning => warning.Contains("1 unusable row is left out. Line 5"));
        Assert.NotEqual(before, Source("{}", Replay).Fingerprint);
    }

    [Theory]
    [InlineData("{}", "{replay: absent.csv}", "line 4, classes.jobs.replay|no file")]
    [InlineData("{}", "{replay: calls.csv}", "no service for class \"jobs\"")]
    [InlineData("{}", "{replay: {file: calls.csv, service_column: talk}}", "calls.csv: talk\" has no unit")]
    [InlineData("{}", "{replay: {file: calls.csv, service_colum: talk}}", "Did you mean \"service_column\"")]
    [InlineData("{}", "{replay: {file: calls.csv, start_column: at}}", "go together")]
    [InlineData("{service: 'empirical(file=calls.csv, colum=talk)'}", "{arrival_rate: 1}", "line 2|Did you mean \"column\"")]
    [InlineData("{service: 'empirical(file=calls.csv, column=kind)'}", "{arrival_rate: 1}", "No row is usable. Line 2")]
    [InlineData("{service: 'empirical(calls.csv)'}", "{arrival_rate: 1}", "needs a file")]
    public void A_fault_has_its_place_in_the_model(string desk, string jobs, string says) =>
        Refusal.Says(says, Source(desk, jobs).Build);

    public void Dispose() => _scratch.Dispose();

    private ModelSource Source(string desk, string jobs) =>
        ModelSource.Load(_scratch.Save("model.yaml", $"stations:\n  desk: {desk}\nclasses:\n  jobs: {jobs}\n"));
}
