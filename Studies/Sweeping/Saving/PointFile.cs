using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>
/// A finished point as a file: a run of the sweep's JSON, with a hash of its sweep, its number and a checksum.
/// </summary>
internal static class PointFile
{
    public static string Write(string sweep, int index, SweepPoint point) => Checksum.Document(json =>
    {
        json.WriteString("sweep", sweep);
        json.WriteNumber("index", index);
        json.Fields(point);
        json.Objects("margins", point.Uncertainties, row =>
        {
            if (row is null)
                return;
            json.Number("below", row.Usual.Below);
            json.Number("above", row.Usual.Above);
            json.Number("cautious_below", row.Cautious.Below);
            json.Number("cautious_above", row.Cautious.Above);
            json.Number("resolution", row.Resolution);
            json.Word("doubt", row.Doubt);
        });
    });

    /// <summary>The hash of the sweep that a file is from, its number and its fields; null if it is damaged.</summary>
    public static (string? Sweep, int Index, JsonElement Fields)? Open(string text) =>
        Checksum.IsIntact(text) && JsonElement.Parse(text) is var json
            ? (json.Text("sweep"), json.GetProperty("index").GetInt32(), json)
            : null;

    public static SweepPoint Read(JsonElement json, Coordinates at)
    {
        var status = Keyword.Choose<PointStatus>("status", json.Text("status")!);
        return new(at, status)
        {
            Result = status == PointStatus.Done ? ResultJson.Read(json) : null,
            Error = json.Text("error"),
            Uncertainties = [.. json.GetProperty("margins").EnumerateArray().Select(ReadUncertainty)],
        };
    }

    private static RowUncertainty? ReadUncertainty(JsonElement json)
    {
        return json.GetPropertyCount() == 0 ? null : new(
            new(Size("below"), Size("above")), new(Size("cautious_below"), Size("cautious_above")), Size("resolution"),
            json.Doubt());

        double Size(string name) => json.Number(name) ?? double.NaN;
    }
}
