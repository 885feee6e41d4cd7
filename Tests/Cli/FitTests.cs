using System.Globalization;
using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Cli.Tests;

public sealed class FitTests : IDisposable
{
    private const string Small = "time,work,kind\n0,3,a: b\n1,3,#1\n2,4,\n10,2,a: b\n";

    private readonly Scratch _scratch = new();

    [Fact]
    public void The_json_has_the_figures_of_the_log()
    {
        var json = Fit(Small, "--servers 1 --format json").Succeeded().Json;
        double Number(string name) => json.GetProperty(name).GetDouble();

        Assert.Equal(
            [4, 0.3, 3, 1.5],
            [Number("rows"), Number("arrival_rate"), Number("service_mean"), Number("replay_wait")], Near);
        Assert.Equal(
            [0.98, 0.5 / 9, 27],
            [Number("interarrival_scv"), Number("service_scv"), Number("erlang_c_wait")], Near);
        Assert.True(json.GetProperty("poisson").GetBoolean());
    }

    [Fact]
    public void Poisson_traffic_gets_a_model_that_agrees_with_its_replay()
    {
        var fit = Fit(PoissonLog(), $"--unit s --out {Out}").Succeeded();
        Assert.Contains("The arrivals are Poisson, at a steady rate.", fit.Prose);
        Assert.Contains("Guessed that the service column is \"work\"", fit.Error);
        Assert.DoesNotContain("warning", fit.Error);
        var model = Model.Load(Out);
        Assert.Equal(0.1, model.Classes[0].ArrivalRate.Value, 0.008);
        Assert.Equal(6, model.Stations[0].Service.Mean, 0.45);
        Shell.Run($"size {Out} --vary servers --target 'wait < 1s'").Succeeded();
    }

    [Fact]
    public void Bursts_that_no_fitted_model_has_are_told()
    {
        var times = Enumerable.Range(0, 2000).Select(job => job / 500 * 5000 + job % 500 * 3);
        var log = "time,work\n" + string.Concat(times.Select(time => $"{time},6\n"));
        var fit = Fit(log, "--unit s --servers 2 --format json").Succeeded();
        Assert.False(fit.Json.GetProperty("poisson").GetBoolean());
        Assert.Equal(0, fit.Json.GetProperty("replay_wait").GetDouble());
        Assert.Contains("differs much", fit.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--unit ms --time-unit min")]
    [InlineData("--unit kB --time-unit s --speed 1Mbit/s")]
    [InlineData("--time-unit s --speed 2/s --where 'kind=a: b'")]
    public void Both_model_files_run_whatever_the_classes_are_called(string options)
    {
        var fit = Fit(Small, $"--class-column kind {options} --format json --replay --out {Out}").Succeeded().Json;
        Assert.Equal(fit.GetProperty("replay_wait").GetDouble(), Model.Load(Out).Simulate()[Metric.Wait].Estimate);
        Fit(Small, $"--class-column kind {options} --out {Out}").Succeeded();
        Assert.Equal(
            fit.GetProperty("classes").EnumerateArray()
                .Select(jobs => (jobs.GetProperty("class").GetString(), jobs.GetProperty("service_mean").GetDouble())),
            Model.Load(Out).Stations[0].ServiceByClass.Select(law => (law.Key, law.Value.Mean)));
    }

    [Fact]
    public void A_log_of_arrivals_alone_gets_a_stand_in_service()
    {
        Assert.Contains("stand-in", Fit("time\n09:00\n09:02\n09:03\n", $"--out {Out}").Succeeded().Error);
        Assert.Equal(40, 3600 * Model.Load(Out).Classes[0].ArrivalRate.Value, 9);
    }

    [Fact]
    public void Too_few_servers_make_an_infinite_wait_and_not_an_error()
    {
        var overloaded = Fit(Small, "--servers 1 --speed 0.5 --format json").Succeeded().Json;
        Assert.Equal("Infinity", overloaded.GetProperty("fitted_wait").GetString());
    }

    [Theory]
    [InlineData("--replay", "--out")]
    [InlineData("--out model.csv", "ends in .yaml")]
    [InlineData("--where kind", "COLUMN=VALUE")]
    [InlineData("--where time=1", "one arrival time")]
    [InlineData("--dates european", "day-first")]
    [InlineData("--unit s --period 7h", "divides a day")]
    [InlineData("--unit B --time-unit s", "--speed")]
    [InlineData("--unit s --speed 5/s", "plain factor")]
    [InlineData("--servers 0", "--servers is 0")]
    public void A_bad_option_is_refused(string options, string says)
    {
        var fit = Fit(Small, options);
        (fit with { Error = fit.Error[fit.Error.IndexOf("error: ", StringComparison.Ordinal)..] }).Refused(says);
    }

    public void Dispose() => _scratch.Dispose();

    private string Out => _scratch.PathOf("model.yaml");

    private static bool Near(double a, double b) => Math.Abs(a - b) < 1e-9;

    private static string PoissonLog()
    {
        var (random, time) = (new RandomStream(1, 0, "log"), 0.0);
        return "time,work\n" + string.Concat(Enumerable.Range(0, 3000).Select(_ =>
            string.Create(
                CultureInfo.InvariantCulture, $"{time += random.Exponential(10):F4},{random.Exponential(6):F4}\n")));
    }

    private Printed Fit(string log, string options) => Shell.Run($"fit {_scratch.Write("log.csv", log)} {options}");
}
