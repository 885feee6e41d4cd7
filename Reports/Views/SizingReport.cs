namespace Sojourn.Reports;

/// <summary>A sizing: the answer, the targets at it and one step short, and the rest of its results.</summary>
/// <param name="sizing">What was found.</param>
/// <param name="speedUnit">What a speed is written in, if that was varied: "", "/s" or "B/s".</param>
internal sealed class SizingReport(SizingResult sizing, string speedUnit = "") : TargetReport(sizing.Answer, sizing.Warnings)
{
    private readonly Knob _knob = sizing.Knob;

    /// <summary>Such as "The least number of servers that meets wait &lt; 2 is 54."</summary>
    protected override string Conclusion
    {
        get
        {
            var what = _knob.Key switch
            {
                "servers" => "least number of servers",
                "arrival_rate" => "largest arrival rate",
                var key => $"least {key}",
            };
            var owner = _knob.Key != "arrival_rate" ? Labels.At(_knob.Owner, Model.Stations.Count > 1)
                : _knob.Owner is not null && Model.Classes.Count > 1 ? $" of {_knob.Owner}"
                : "";
            var meets = sizing.Converged ? "meets" : "is shown to meet";
            return $"The {what}{owner} that {meets} {Targets} is {Show(sizing.Value)}.";
        }
    }

    /// <summary>The answer, and then the value one step short of it.</summary>
    private (string Value, IReadOnlyList<TargetCheck> Checks)[] Tried =>
        [(Show(sizing.Value), sizing.Answer.Checks), (Show(sizing.ShortValue ?? 0), sizing.OneStepShort?.Checks ?? [])];

    protected override void WriteDetails(IReportWriter writer)
    {
        var table = NewTable(Column.Numbers(_knob.Key), "metric");
        foreach (var (value, checks) in Tried)
        {
            foreach (var check in checks)
                table.Add([value, Name(check.Row), .. Cells(check)]);
        }

        writer.Show(table);
        if (sizing.OneStepShort?.Error is { } problem)
            writer.Say($"With {Show(sizing.ShortValue!.Value)}: {problem}");
        writer.Say();
        writer.Say($"With {_knob.Key} = {Show(sizing.Value)}", Tone.Strong);
        writer.Say();
        RowTable.Write(writer, Result);
    }

    protected override void AddCharts(Page page)
    {
        var byRow =
            from step in Tried.Reverse()
            from check in step.Checks
            group (step.Value, Check: check) by (check.Target, check.Row.Key);
        foreach (var steps in byRow.Take(MostCharts))
        {
            var axis = ChartAxis.Of(steps.Select(step => step.Value), _knob.Key);
            page.Show(TargetChart(axis, -0.5, steps.Count() - 0.5, [.. steps.Select((step, x) => ((double)x, step.Check))]));
        }

        new ModelCharts(Result).AddTo(page);
    }

    private string Show(double value)
    {
        var unit = _knob.Key == "arrival_rate" ? DisplayUnit.For(timePower: -1, value, Model.InSeconds)
            : speedUnit == "B/s" && Math.Clamp(Digits.Magnitude(8 * value) / 3, 0, 4) is var power
                ? new(Math.Pow(1000, power) / 8, $" {"kMGT"[Math.Max(0, power - 1)..power]}bit/s")
            : new(1, speedUnit);
        return unit.Show(value, Digits.All);
    }
}
