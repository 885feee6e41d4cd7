using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>The page of <c>size</c>: the targets at the answer, and the design that meets them.</summary>
internal sealed class SizePage(string argument, VariedKey varied, RunOptions options)
{
    private const int MostCharts = 4;

    private static readonly (Standing Standing, string Name)[] Standings =
        [(Standing.Met, "met"), (Standing.Missed, "missed"), (Standing.Unclear, "cannot tell")];

    private readonly bool _inSeconds = varied.Model.InSeconds;

    /// <summary>A Kendall string stays as it was typed, since the model's name has a stand-in for what is varied.</summary>
    private string Title => $"Sizing {(File.Exists(argument) ? varied.Model.Name : null) ?? argument}";

    public Page Of(SizingResult sizing)
    {
        var page = new Page(Title) { Warnings = sizing.Warnings };
        var view = new SizeView(page, varied);
        page.Answer(view.Answer(sizing));
        (double Value, Trial? Trial)[] tried =
            [(sizing.ShortValue ?? 0, sizing.OneStepShort), (sizing.Value, sizing.Answer)];
        var byRow =
            from step in tried
            from check in step.Trial?.Checks ?? []
            group (Name: varied.Show(step.Value), Check: check) by (check.Target, check.Row.Key);
        foreach (var steps in byRow.Take(MostCharts))
        {
            var axis = ChartAxis.Of(steps.Select(step => step.Name), sizing.Knob.Key);
            page.Show(Against(axis, -0.5, steps.Count() - 0.5, [.. steps.Select((step, x) => ((double)x, step.Check))]));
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
        page.Show(Draw($"Servers at {plan.Station}", new("servers") { IsWhole = true }, plan.Shifts, Scale.None));
        foreach (var jobs in varied.Model.Classes.Where(jobs => jobs.ArrivalSchedule is not null).Take(MostCharts))
        {
            var rate = Scale.For(Metric.Throughput, jobs.ArrivalSchedule!.Mean, _inSeconds);
            page.Show(Draw($"Arrivals of {jobs.Name}", ChartAxis.In(rate, "arrival rate"), jobs.ArrivalSchedule, rate));
        }

        var middles = plan.ByPeriod.Select(shift => (shift.Period.From + shift.Period.To) / 2 / clock.Size).ToList();
        foreach (var checks in plan.Answer.Checks.GroupBy(check => check.Target).Take(MostCharts))
            page.Show(Against(time, 0, plan.Shifts.Every / clock.Size, [.. middles.Zip(checks)]));
        page.Heading("Results");
        view.Print(plan);
        return page;

        Chart Draw(string title, ChartAxis y, Schedule schedule, Scale unit)
        {
            var steps = schedule.Steps.Append((From: schedule.Every, schedule.Steps[^1].Value));
            var points = steps.Select(step => new Point(step.From / clock.Size, step.Value).In(unit));
            return new(title, time, y, [Series.Steps(null, 0, points)]);
        }
    }

    private Chart Against(ChartAxis x, double start, double end, List<(double X, TargetCheck Check)> checks)
    {
        var target = checks[0].Check.Target;
        var scale = Scale.For(target.Metric, target.Limit, _inSeconds);
        var dots = Standings.Select((kind, hue) => Series.Dots(
            kind.Name, hue,
            from each in checks
            where each.Check.Standing == kind.Standing
            let row = each.Check.Row
            select new Point(each.X, row.Estimate ?? row.Exact, row.Low, row.High).In(scale)));
        return new(
            Words.Capital(Words.For(target.Metric, _inSeconds)) + target.Place,
            x, ChartAxis.In(scale, Labels.Of(target.Metric, _inSeconds)),
            [Series.Level("target", target.Limit / scale.Size, start, end), .. dots]);
    }
}
