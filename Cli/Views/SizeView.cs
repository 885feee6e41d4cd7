using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>A sizing: the answer, the targets at it and one step short, and the rest of its results.</summary>
internal sealed class SizeView(ISurface surface, VariedKey varied)
{
    private readonly bool _inSeconds = varied.Model.InSeconds;

    /// <summary>Such as "The least number of servers that meets wait &lt; 2 is 54."</summary>
    public string Answer(SizingResult sizing)
    {
        var what = sizing.Knob.Key switch
        {
            "servers" => "least number of servers",
            "arrival_rate" => "largest arrival rate",
            var key => $"least {key}",
        };
        var (model, owner) = (varied.Model, sizing.Knob.Owner);
        var (whose, choices) = sizing.Knob.Key == "arrival_rate"
            ? ($" of {owner}", model.Classes.Count)
            : ($" at {owner}", model.Stations.Count);
        var meets = sizing.Converged ? "meets" : "is shown to meet";
        return $"The {what}{(choices > 1 ? whose : "")} that {meets} {Targets(sizing.Answer)} "
            + $"is {varied.Show(sizing.Value)}.";
    }

    public string Answer(StaffingPlan plan)
    {
        var (least, most) = (plan.ByPeriod.Min(shift => shift.Servers), plan.ByPeriod.Max(shift => shift.Servers));
        return $"To meet {Targets(plan.Answer)} in every period, "
            + $"{plan.Station} needs {(least == most ? "" : $"{least} to ")}"
            + $"{Digits.Count(most, "server")}, {Digits.Of(plan.Shifts.Mean, 3)} on average.";
    }

    public void Print(SizingResult sizing)
    {
        surface.Say(Answer(sizing), Tone.Strong);
        var result = sizing.Answer.Result!;
        var table = NewTable(Column.Numbers(sizing.Knob.Key), "metric", result);
        var tried = new[] { (sizing.Value, sizing.Answer), (sizing.ShortValue ?? 0, sizing.OneStepShort) };
        foreach (var (value, trial) in tried)
        {
            foreach (var check in trial?.Checks ?? [])
                table.Add([varied.Show(value), Name(check.Row), .. Cells(check)]);
        }

        surface.Say();
        surface.Show(table);
        if (sizing.OneStepShort?.Error is { } problem)
            surface.Say($"With {varied.Show(sizing.ShortValue!.Value)}: {problem}");
        surface.Say();
        surface.Say($"With {sizing.Knob.Key} = {varied.Show(sizing.Value)}", Tone.Strong);
        surface.Say();
        RowTable.Print(surface, result);
        PrintEffort(result);
    }

    public void Print(StaffingPlan plan)
    {
        surface.Say(Answer(plan), Tone.Strong);
        var table = NewTable("period", Column.Numbers("servers"), plan.Answer.Result!);
        foreach (var checks in plan.Answer.Checks.GroupBy(check => check.Target))
        {
            table.Heading(Name(checks.First().Row));
            foreach (var (shift, check) in plan.ByPeriod.Zip(checks))
                table.Add([Labels.Of(shift.Period, _inSeconds), Digits.Count(shift.Servers), .. Cells(check)]);
        }

        surface.Say();
        surface.Show(table);
        surface.Say();
        PrintShifts(plan.Shifts);
        PrintEffort(plan.Answer.Result!);
    }

    private static Table NewTable(Column first, Column second, Result result) =>
        new(
            first, second, Column.Numbers(result.IsSimulated ? "estimate" : "exact"),
            Column.Numbers(Labels.Interval(result.Confidence)), "target");

    private string Targets(Trial trial) =>
        Prose.List([.. trial.Checks.Select(check => check.Target).Distinct().Select(Show)]);

    private string Show(Target target)
    {
        var place = varied.Model.IsNetwork || target.Class is not null ? target.Place : "";
        var limit = Scale.For(target.Metric, target.Limit, _inSeconds).Show(target.Limit);
        return $"{Labels.Of(target.Metric, _inSeconds)}{place} {target.Relation} {limit}";
    }

    private string Name(Row row) =>
        Labels.Of(row.Metric, _inSeconds) + (varied.Model.IsNetwork && row.Station is not null ? $" at {row.Station}" : "")
        + (row.Class is null ? "" : $" for {row.Class}");

    private Cell[] Cells(TargetCheck check)
    {
        var (target, row, standing) = (check.Target, check.Row, check.Standing);
        var scale = Scale.For(row.Metric, target.Limit, _inSeconds);
        var (estimate, interval) = scale.Show(row.Estimate, row.Low, row.High);
        var value = row.Estimate ?? row.Exact;

        // A value that would round to the limit gets the digits to show which side it is on.
        var digits = scale.Show(value) == scale.Show(target.Limit) ? Digits.All + 1 : Digits.Usual;
        if (row.Low is null)
            estimate = value is null ? "no jobs" : scale.Show(value, digits);
        return [estimate, interval, standing switch
        {
            Standing.Met => new("met", Tone.Good),
            Standing.Missed => new("missed", Tone.Bad),
            _ => new("cannot tell", Tone.Unsure),
        }];
    }

    private void PrintShifts(Schedule shifts)
    {
        surface.Say("In a model file:");
        surface.Line("  servers:");
        surface.Line($"    every: {Labels.Typed(shifts.Every, _inSeconds)}");
        var steps = shifts.Steps.Select(step => $"{Labels.Typed(step.From, _inSeconds)}: {Digits.Of(step.Value)}");
        var lines = steps.Chunk(5).Select(chunk => string.Join(", ", chunk)).ToList();
        foreach (var (index, line) in lines.Index())
            surface.Line(index == 0 ? "    from: {" : "           ", line, index < lines.Count - 1 ? "," : "}");
    }

    private void PrintEffort(Result result)
    {
        if (!result.IsSimulated)
            return;
        surface.Say();
        surface.Say($"By simulation: {Sentences.Effort(result)} at the answer, from seed {result.Seed}.");
    }
}
