namespace Sojourn.Reports;

/// <summary>A staffing plan: the servers and the targets in each period, and the shifts as a model file has them.</summary>
internal sealed class StaffingReport(StaffingPlan plan) : TargetReport(plan.Answer, plan.Warnings)
{
    protected override string Conclusion
    {
        get
        {
            var (least, most) = (plan.ByPeriod.Min(shift => shift.Servers), plan.ByPeriod.Max(shift => shift.Servers));
            return $"To meet {Targets} in every period, {plan.Station} needs {(least == most ? "" : $"{least} to ")}"
                + $"{Digits.Count(most, "server")}, {Digits.Of(plan.Shifts.Mean, 3)} on average.";
        }
    }

    protected override void WriteDetails(IReportWriter writer)
    {
        var table = NewTable("period", Column.Numbers("servers"));
        foreach (var checks in plan.Answer.Checks.GroupBy(check => check.Target))
        {
            table.Heading(Name(checks.First().Row));
            foreach (var (shift, check) in plan.ByPeriod.Zip(checks))
                table.Add([Labels.Of(shift.Period, Model.InSeconds), Digits.Count(shift.Servers), .. Cells(check)]);
        }

        writer.Show(table);
        writer.Say();
        writer.Say("In a model file:");
        writer.Line("  servers:");
        writer.Line($"    every: {Labels.ExactTime(plan.Shifts.Every, Model.InSeconds)}");
        var steps = plan.ByPeriod.Select(each => $"{Labels.ExactTime(each.Period.From, Model.InSeconds)}: {each.Servers}");
        var lines = steps.Chunk(5).Select(chunk => string.Join(", ", chunk)).ToList();
        foreach (var (index, line) in lines.Index())
            writer.Line(index == 0 ? "    from: {" : "           ", line, index < lines.Count - 1 ? "," : "}");
    }

    protected override void AddCharts(Page page)
    {
        var (time, clock) = ChartAxis.Cycle(plan.Shifts.Every, Model.InSeconds);
        page.Show(Draw($"Servers at {plan.Station}", new("servers") { IsInteger = true }, plan.Shifts, DisplayUnit.None));
        foreach (var jobs in Model.Classes.Where(jobs => jobs.ArrivalSchedule is not null).Take(MostCharts))
        {
            var rate = DisplayUnit.For(Metric.Throughput, jobs.ArrivalSchedule!.Mean, Model.InSeconds);
            page.Show(Draw($"Arrivals of {jobs.Name}", ChartAxis.In(rate, "arrival rate"), jobs.ArrivalSchedule, rate));
        }

        var middles = plan.ByPeriod.Select(shift => (shift.Period.From + shift.Period.To) / 2 / clock.Size);
        foreach (var checks in plan.Answer.Checks.GroupBy(check => check.Target).Take(MostCharts))
            page.Show(TargetChart(time, 0, plan.Shifts.Every / clock.Size, [.. middles.Zip(checks)]));

        Chart Draw(string title, ChartAxis y, Schedule schedule, DisplayUnit unit)
        {
            var steps = schedule.Steps.Append((From: schedule.Every, schedule.Steps[^1].Value));
            var points = steps.Select(step => new Point(step.From / clock.Size, step.Value).In(unit));
            return new(title, time, y, [Series.Steps(null, 0, points)]);
        }
    }
}
