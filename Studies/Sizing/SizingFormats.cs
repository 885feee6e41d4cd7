using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>What <c>sojourn size</c> prints as JSON and CSV: the result at the answer, with the answer added.</summary>
public static class SizingFormats
{
    /// <summary>A result's JSON, with "vary", "value", "targets", and the same for the step "short" of it.</summary>
    public static string ToJson(this SizingResult sizing) => Json.Document(json =>
    {
        json.WriteString("vary", sizing.Knob.Key);
        json.Number("value", sizing.Value);
        json.Answer(sizing.Answer, sizing.Converged, sizing.Interrupted, sizing.Warnings);
        if (sizing.OneStepShort is not { } trial)
        {
            json.WriteNull("short");
            return;
        }

        json.WriteStartObject("short");
        json.Number("value", sizing.ShortValue);
        json.WriteString("error", trial.Error);
        if (trial.Result is not null)
            json.Fields(trial, trial.Result);
        json.WriteEndObject();
    });

    /// <summary>A result's JSON, with "targets", and a "value" that lists the servers of each period.</summary>
    public static string ToJson(this StaffingPlan plan) => Json.Document(json =>
    {
        json.WriteString("vary", "servers");
        json.Objects("value", plan.ByPeriod, shift =>
        {
            json.Number("from", shift.Period.From);
            json.Number("to", shift.Period.To);
            json.Number("servers", shift.Servers);
        });
        json.Answer(plan.Answer, plan.Converged, plan.Interrupted, plan.Warnings);
    });

    /// <summary>The rows at the answer and then one step short of it, led by the columns value and standing.</summary>
    public static string ToCsv(this SizingResult sizing)
    {
        List<(object?[], Result)> runs = [([sizing.Value, sizing.Answer.Standing], sizing.Answer.Result!)];
        if (sizing.OneStepShort is { Result: { } result } trial)
            runs.Add(([sizing.ShortValue, trial.Standing], result));
        return ResultCsv.Of(["value", "standing"], runs);
    }

    /// <summary>The rows with the plan, led by a column, value, that has the servers of each row's period.</summary>
    public static string ToCsv(this StaffingPlan plan)
    {
        var lines = new List<(object?[], Period?)>();
        foreach (var row in plan.Answer.Result!.Rows)
        {
            lines.Add(
                ([row.Period is null ? null : plan.Shifts.ValueAt(row.Period.From), .. ResultCsv.Cells(row)], row.Period));
        }

        return ResultCsv.Table(["value", .. ResultCsv.Columns], lines);
    }

    // The document gives the search's own outcome in place of that of its last run.
    private static void Answer(
        this Utf8JsonWriter json, Trial answer, bool converged, bool interrupted, IReadOnlyList<string> warnings) =>
        json.Fields(answer, answer.Result! with { Converged = converged, Interrupted = interrupted, Warnings = warnings });

    private static void Fields(this Utf8JsonWriter json, Trial trial, Result result)
    {
        json.Fields(result);
        json.Objects("targets", trial.Checks, check =>
        {
            json.Fields(check.Row.Key);
            json.WriteString("relation", check.Target.Relation);
            json.Number("limit", check.Target.Limit);
            json.Word("standing", check.Standing);
        });
    }
}
