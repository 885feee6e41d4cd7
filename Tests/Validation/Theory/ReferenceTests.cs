using System.Text.Json;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

public class ReferenceTests
{
    private static readonly Dictionary<string, JsonElement> Cases = JsonDocument
        .Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "exact-values.json")))
        .RootElement.EnumerateArray()
        .ToDictionary(entry => entry.GetProperty("id").GetString());

    public static TheoryData<string> Ids => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Ids))]
    public void Every_reference_value_is_matched_to_nine_digits(string id)
    {
        var model = Model.Parse(Cases[id].GetProperty("model").GetRawText());
        var time = Cases[id].GetProperty("at_time");
        var solution = time.ValueKind == JsonValueKind.Null ? model.Solve() : model.SolveAt(time.GetDouble());
        foreach (var place in Cases[id].GetProperty("expect").EnumerateArray())
        {
            var (station, jobClass) = (place.GetProperty("station").GetString(), place.GetProperty("class").GetString());
            foreach (var value in place.GetProperty("values").EnumerateObject())
                Near.Equal(value.Value.GetDouble(), solution[Metric.Parse(value.Name), station, jobClass], what: value.Name);
        }

        Assert.All(solution.ToResult().Rows, row => Assert.True(row.Exact is null or >= 0, $"{row}"));
    }
}
