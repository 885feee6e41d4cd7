using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>The page of <c>size</c>: the targets at the answer, and the design that meets them.</summary>
internal sealed class SizePage(string argument, VariedKey varied, RunOptions options)
{
    private const int MostTargets = 4;

    private readonly bool _inSeconds = varied.Model.InSeconds;

    /// <summary>A Kendall string stays as it was typed, since the model's name has a stand-in for what is varied.</summary>
    private string Title => $"Sizing {(File.Exists(argument) ? varied.Model.Name : null) ?? argument}";

    public Page Of(SizingResult sizing)
    {
        var page = new Page(Title) { Warnings = sizing.Warnings };
        var view = new SizeView(page, varied);
        page.Answer(view.Answer(sizing));
        var tried = new[] { (Value: sizing.ShortValue, Trial: sizing.OneStepShort), (sizing.Value, sizing.Answer) }
            .SelectMany(each => each.Trial?.Checks ?? [], (each, check) => (Name: varied.Show(each.Value!.Value), Check: check));
        foreach (var same in tried.GroupBy(each => (each.Check.Target, each.Check.Row.Key)).Take(MostTargets))
        {
            var axis = ChartAxis.Of(same.Select(each => each.Name), sizing.Knob.Key);
            page.Show(Against(axis, [.. same.Select((each, index) => ((double)index, each.Check))], -0.5, same.Count() - 0.5));
        }

        ModelPage.AddCharts(page, Values.Of(sizing.Answer.Model, options, sizing.Answer.Result!));
        page.Heading("Results");
        view.Print(sizing);
        return page;
    }

    public Page Of(StaffingPlan plan)
    {
        var page = new Page(Title) { Warnings = plan.Warnings };
        var view = new SizeView(page, varied);
        page.Answer(view.Answer(plan));
        var (time, clock) = ChartAxis.Cycle(plan.Shifts.Every, _inSeconds);
        var end = plan.Shifts.Every / clock.Size;
        page.Show(new Chart($"Servers at {plan.Station}", time, new("servers") { IsWhole = true }, [Steps(plan.Shifts, Scale.None)]));
        foreach (var jobs in varied.Model.Classes.Where(jobs => jobs.ArrivalSchedule is not null).Take(MostTargets))
        {
            var rate = Scale.For(Metric.Throughput, jobs.ArrivalSchedule!.Mean, _inSeconds);
            page.Show(new Chart($"Arrivals of {jobs.Name}", time, ChartAxis.In(rate, "arrival rate"), [Steps(jobs.ArrivalSchedule, rate)]));
        }

        foreach (var checks in plan.Answer.Checks.GroupBy(check => check.Target).Take(MostTargets))
            page.Show(Against(time, [.. plan.ByPeriod.Zip(checks, (shift, check) => ((shift.Period.From + shift.Period.To) / 2 / clock.Size, check))], 0, end));
        page.Heading("Results");
        view.Print(plan);
        return page;

        Series Steps(Schedule schedule, Scale scale) => new(
            null, Mark.Steps, 0, [.. schedule.Steps.Append((From: schedule.Every, schedule.Steps[^1].Value)).Select(step => new Point(step.From / clock.Size, step.Value).In(scale))]);
    }

    private Chart Against(ChartAxis x, List<(double X, TargetCheck Check)> checks, double start, double end)
    {
        var target = checks[0].Check.Target;
        var scale = Scale.For(target.Metric, target.Limit, _inSeconds);
        return new($"{Words.Capital(Words.For(target.Metric, _inSeconds))}{target.Place}", x, ChartAxis.In(scale, Labels.Of(target.Metric, _inSeconds)),
            [Series.Level("target", target.Limit / scale.Size, start, end), Dots("met", 0, Standing.Met), Dots("missed", 1, Standing.Missed), Dots("cannot tell", 3, Standing.Unclear)]);

        Series Dots(string name, int hue, Standing standing) => Series.Dots(name, hue,
            from each in checks
            where each.Check.Standing == standing
            let row = each.Check.Row
            select new Point(each.X, row.Estimate ?? row.Exact, row.Low, row.High).In(scale));
    }
}
