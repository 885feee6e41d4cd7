using System.Text.Json;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>The simulator against the 50-digit reference values directly, with none of our formulas between them.</summary>
public class ReferenceSimulationTests
{
    private static readonly Dictionary<string, JsonElement> Cases =
        JsonDocument.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "exact-values.json"))).RootElement
            .EnumerateArray().ToDictionary(each => each.GetProperty("id").GetString()!);

    public static TheoryData<string> Ids => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Ids))]
    public void No_value_disagrees(string id)
    {
        var model = Model.Parse(Cases[id].GetProperty("model").GetRawText());
        var expected = (
            from part in Cases[id].GetProperty("expect").EnumerateArray()
            from value in part.GetProperty("values").EnumerateObject()
            let station = part.GetProperty("station").GetString()
            select (Key: new RowKey(Metric.Parse(value.Name), station, part.GetProperty("class").GetString()),
                Exact: value.Value.GetDouble())).ToList();
        double? time = Cases[id].GetProperty("at_time") is { ValueKind: JsonValueKind.Number } at ? at.GetDouble() : null;

        Metric[] metrics = [.. expected.Select(row => row.Key.Metric)];
        var result = model.Simulate(new() { AtTime = time, MaxJobs = 2_000_000, Precision = 0.01, Metrics = metrics });

        var confidence = 1 - Judge.FamilyError / Cases.Count / expected.Count;
        var verdicts = expected.Select(row => (row.Key, row.Exact, Reading: result.Measurements!.Read(row.Key)))
            .Select(row =>
                (row.Key, row.Exact, row.Reading?.Value, Verdict: Verdicts.Of(row.Reading, row.Exact, confidence)))
            .ToList();
        Assert.DoesNotContain(verdicts, row => row.Verdict == Verdict.Disagrees);
        var cannotTell = time is null
            ? result.Warnings.Any(warning => warning.Contains("too short") || warning.Contains("too heavy"))
            : result.Replications < 1000;
        Assert.True(cannotTell || verdicts.Any(row => row.Verdict == Verdict.Agrees));
    }
}
