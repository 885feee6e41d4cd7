using System.Text.Json;
using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>The simulator against the 50-digit reference values directly, with none of our formulas between them.</summary>
public class ReferenceSimulationTests
{
    private static readonly Dictionary<string, JsonElement> Cases =
        JsonDocument.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "exact-values.json"))).RootElement
            .EnumerateArray().ToDictionary(each => each.GetProperty("id").GetString()!);

    /// <summary>The cases in which the run confirms no value, and says that it cannot. No other may be excused so.</summary>
    private static readonly string[] CannotTell =
    [
        "birth_death-p2", "engset-p2", "erlang_a-p3", "erlang_loss-p3", "erlang_loss-p4", "gordon_newell-p4",
        "gordon_newell-p5", "mm1-p2", "mm1_transient-p5", "mm1k-p4", "mm1k-p6", "mm1k-p7", "mmc-p4", "mmc-p5", "mminf-p2",
    ];

    public static TheoryData<string> Ids => [.. Cases.Keys];

    [Fact]
    public void The_excused_cases_exist() => Assert.Empty(CannotTell.Except(Cases.Keys));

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

        // In heavy traffic two million jobs leave every interval wider than ±10%, so such a case gets more.
        Assert.Equal(!CannotTell.Contains(id), Confirms(2_000_000) ?? Confirms(16_000_000));

        // Null if the run neither confirms a value nor gives a reason.
        bool? Confirms(long jobs)
        {
            var result = model.Simulate(new() { AtTime = time, MaxJobs = jobs, Metrics = metrics });
            var confidence = 1 - Judge.FamilyError / Cases.Count / expected.Count;
            var verdicts = (
                from row in expected
                let estimator = result.Estimators!.Read(row.Key)
                select (row.Key, row.Exact, estimator?.Value, Verdict: Verdicts.Of(estimator, row.Exact, confidence)))
                    .ToList();
            Assert.DoesNotContain(verdicts, row => row.Verdict == Verdict.Disagrees);
            var cannotTell = time is null
                ? result.Rows.Any(row => row.Doubt is not (Doubt.None or Doubt.FewEvents))
                : result.Replications < 1000;
            return verdicts.Any(row => row.Verdict == Verdict.Agrees) ? true : cannotTell ? false : null;
        }
    }
}
