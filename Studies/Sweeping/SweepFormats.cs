using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>What <c>sojourn sweep</c> prints as JSON and CSV. Axis values with units are in seconds and bytes.</summary>
public static class SweepFormats
{
    /// <summary>"runs", a result for each point with its "point" and "status"; and "pooled", the same over seeds.</summary>
    public static string ToJson(this SweepResult sweep) => Json.Document(json =>
    {
        json.WriteString("time_unit", sweep.TimeUnit);
        json.WriteBoolean("complete", sweep.IsComplete);
        json.Word("verdict", sweep.Verdict);
        json.Strings("warnings", sweep.Warnings);
        json.Strings("axes", sweep.Axes.Select(axis => axis.Key));
        json.Objects("runs", sweep.Points, Run);
        json.Objects("pooled", sweep.Pools, Run);

        void Run(SweepPoint point)
        {
            json.WriteNumber("format", Json.Format);
            json.Fields(point);
        }
    });

    /// <summary>
    /// A line for each row of each point, between its place and its "status". A point without rows has one line all the
    /// same. Pools come last, with an empty seed.
    /// </summary>
    public static string ToCsv(this SweepResult sweep) => ResultCsv.Table(
        [.. sweep.Axes.Select(axis => axis.Key), .. ResultCsv.Columns, "status"],
        [
            .. from point in sweep.Points.Concat(sweep.Pools)
               let place = sweep.Axes.Select(axis => point.At.On(axis.Key)?.Datum)
               from row in (point.Result?.Rows ?? []).DefaultIfEmpty()
               let cells = row is null ? new object?[ResultCsv.Columns.Length] : ResultCsv.Cells(row)
               select ((object?[])[.. place, .. cells, point.Status], row?.Period),
        ]);

    /// <summary>A point without a result has the fields of an empty one, so that all runs have one shape.</summary>
    internal static void Fields(this Utf8JsonWriter json, SweepPoint point)
    {
        json.WriteStartObject("point");
        foreach (var (axis, value) in point.At.Pairs)
        {
            if (value.Datum is long whole)
                json.WriteNumber(axis.Key, whole);
            else if (value.Number is { } number)
                json.WriteNumber(axis.Key, number);
            else
                json.WriteString(axis.Key, value.Text);
        }

        json.WriteEndObject();
        json.Word("status", point.Status);
        json.WriteString("error", point.Error);
        json.Fields(point.Result ?? new Result());
    }
}
