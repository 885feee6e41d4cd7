using Sojourn.Models;
using static Sojourn.Studies.Tests.GeneratedLog;

namespace Sojourn.Studies.Tests;

public class ArrivalFitTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int Logs = 1000;

    [Theory]
    [InlineData("steady", 0)]
    [InlineData("fast", 1)]
    [InlineData("office", 1)]
    [InlineData("office", 60)]
    [InlineData("sparse", 60)]
    [InlineData("sparse office", 60)]
    public void Poisson_traffic_is_rejected_at_the_stated_rate(string traffic, double step)
    {
        var fits = Enumerable.Range(1, Logs).Select(seed => Fit(traffic switch
        {
            "steady" => Poisson(seed, _ => 0.02, 0.02, 12 * Hour, step),
            "fast" => Poisson(seed, _ => 3, 3, 300, step),
            "office" => Poisson(seed, OfficeRate, 65 / Hour, 3 * Day, step),
            "sparse office" => Poisson(seed, time => OfficeRate(time) > 0 ? 1 / Hour : 0, 1 / Hour, 12 * Day, step),
            _ => Poisson(seed, _ => 3 / Day, 3 / Day, 100 * Day, step),
        })).ToList();
        var rejected = fits.Count(fit => !fit.IsPoisson);
        var varying = fits.Count(fit => fit.Pattern == ArrivalPattern.PoissonByPeriod);
        output.WriteLine($"{traffic}, step {step}: {rejected} of {Logs} rejected, {varying} by period");

        // A binomial count with mean 10 is outside this range less than once in 500.
        Assert.InRange(rejected, 2, 21);
        Assert.InRange(traffic.EndsWith("office", StringComparison.Ordinal) ? Logs - rejected - varying : varying, 0, 10);
    }

    [Theory]
    [InlineData("hyperexp(mean=20, cv=1.5)", 1)]
    [InlineData("hyperexp(mean=0.5, cv=3)", 1)]
    [InlineData("erlang(k=2, mean=20)", 1)]
    [InlineData("lognormal(mean=20, cv=1)", 0)]
    [InlineData("const(60)", 1)]
    [InlineData("const(2400)", 1)]
    [InlineData("hyperexp(mean=7200, cv=3)", 60)]
    public void Other_traffic_is_not_called_Poisson_or_given_a_daily_pattern(string gaps, double step)
    {
        var fit = Fit(Renewal(1, gaps, 3000, step));
        Assert.Equal((ArrivalPattern.NotPoisson, 1), (fit.Pattern, fit.Cycle));
    }

    [Fact]
    public void Batches_are_not_taken_for_rounding()
    {
        var inPairs = Renewal(1, "exp(mean=30)", 1000, step: 1).Times.SelectMany(time => new[] { time, time });
        Assert.False(Fit(Of([.. inPairs])).IsPoisson);
    }

    [Fact]
    public void The_rate_of_each_hour_is_recovered()
    {
        var fit = Fit(Poisson(1, OfficeRate, 65 / Hour, 60 * Day, step: 1));
        Assert.Equal((24, 1.0), (fit.Cycle, fit.Resolution));
        Assert.All(fit.ByPeriod.Where(hour => hour.Period.From / Hour is not (8 or 17)), hour =>
            Assert.Equal(OfficeRate(hour.Period.From), hour.Rate, 4 * Math.Sqrt(hour.Arrivals) / (60 * Hour)));
    }

    [Fact]
    public void Closed_weekends_make_the_cycle_a_week()
    {
        var weekdays = Poisson(1, time => time % (7 * Day) < 5 * Day ? OfficeRate(time) : 0, 65 / Hour, 14 * Day);
        Assert.Equal(168, Fit(weekdays).Cycle);
    }

    [Fact]
    public void Days_that_differ_at_random_are_noticed()
    {
        var levels = Draw(1, "uniform(min=0.5, max=1)", 30);
        var fit = Fit(Poisson(1, time => levels[(int)(time / Day)] * OfficeRate(time), 65 / Hour, 30 * Day));
        Assert.Equal((ArrivalPattern.PoissonByPeriod, true), (fit.Pattern, fit.IsOverdispersed));
    }

    [Fact]
    public void A_straggler_does_not_fill_its_hour() =>
        Assert.Equal(1 / Hour, Fit(Of([.. Poisson(1, _ => 0.1, 0.1, 3 * Hour).Times, 3 * Hour])).ByPeriod[^1].Rate);

    [Fact]
    public void Dates_without_times_have_periods_of_a_day() =>
        Assert.Equal(Day, Fit(Poisson(1, _ => 9 / Day, 9 / Day, 50 * Day, step: Day)).PeriodLength);

    [Fact]
    public void Periods_without_a_clock_keep_the_times_of_the_log() => Assert.Equal(
        [-10, 0, 10],
        new ArrivalFit(new("log.csv", new()) { Times = [-7, 1, 2, 15] }, 10).ByPeriod.Select(rate => rate.Period.From));

    [Fact]
    public void A_cycle_too_long_for_the_budget_still_gets_a_fitted_wait()
    {
        var times = Poisson(1, time => 10 * OfficeRate(time), 650 / Hour, 3 * Day).Times;
        var fit = Of(times, Draw(1, "exp(mean=10)", times.Length))
            .Fit(new() { Servers = 3, Run = new() { MaxJobs = 30_000 } });
        Assert.InRange(fit.Waits.Fitted.Value / fit.Waits.Replay, 0.7, 1.4);
    }

    [Fact]
    public void A_series_has_its_moments_and_autocorrelation()
    {
        var series = SeriesSummary.OfGaps([0, 1, 4, 5, 8]);
        Assert.Equal((2, 0.25), (series.Mean, series.Scv));
        Assert.Equal([-0.75, 0.5, -0.25], series.Autocorrelation);
    }

    private static ArrivalFit Fit(JobLog log) => new(log, period: null);
}
