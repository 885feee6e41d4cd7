using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>
/// A finished point as a file: a run of the sweep's JSON, with a hash of its sweep, its number and a checksum.
/// </summary>
internal static class PointFile
{
    public static string Write(string sweep, int index, SweepPoint point) => Seal.Document(json =>
    {
        json.WriteString("sweep", sweep);
        json.WriteNumber("index", index);
        json.Fields(point);
        json.Objects("margins", point.Margins, margins =>
        {
            if (margins is null)
                return;
            json.Number("below", margins.Usual.Below);
            json.Number("above", margins.Usual.Above);
            json.Number("cautious_below", margins.Cautious.Below);
            json.Number("cautious_above", margins.Cautious.Above);
            json.Number("resolution", margins.Resolution);
            json.Word("doubt", margins.Doubt);
        });
    });

    /// <summary>The hash of the sweep that a file is from, its number and its fields; null if it is damaged.</summary>
    public static (string? Sweep, int Index, JsonElement Fields)? Open(string text) =>
        Seal.IsIntact(text) && JsonElement.Parse(text) is var json
            ? (json.Text("sweep"), json.GetProperty("index").GetInt32(), json)
            : null;

    public static SweepPoint Read(JsonElement json, Coordinates at)
    {
        var status = Keyword.Choose<PointStatus>("status", json.Text("status")!);
        return new(at, status)
        {
            Result = status == PointStatus.Done ? ResultJson.Read(json) : null,
            Error = json.Text("error"),
            Margins = [.. json.GetProperty("margins").EnumerateArray().Select(ReadMargins)],
        };
    }

    private static Margins? ReadMargins(JsonElement json)
    {
        return json.GetPropertyCount() == 0 ? null : new(
            new(Size("below"), Size("above")), new(Size("cautious_below"), Size("cautious_above")), Size("resolution"),
            json.Doubt());

        double Size(string name) => json.Number(name) ?? double.NaN;
    }
}
