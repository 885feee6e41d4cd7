using System.Globalization;
using System.Text.Json;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Studies.Tests;

public class ResultFormatTests
{
    private static readonly Result Full = new()
    {
        Seed = long.MaxValue,
        TimeUnit = "s",
        Confidence = 0.9,
        Jobs = 5_000_000_000,
        Events = 3,
        Replications = 4,
        WarmUpTime = 0.1 + 0.2,
        WarmUpJobs = 6,
        Converged = true,
        Interrupted = true,
        Verdict = Verdict.Disagrees,
        Warnings = ["a \"quoted\"\nline"],
        Rows =
        [
            new(Metric.WaitTail(1e-7), "<script>", "窓口")
            {
                Period = new(0, 0.5),
                Estimate = 1 / 3.0, Low = double.Epsilon, High = 1e308, Exact = double.PositiveInfinity,
                Formula = "M/M/1", Verdict = Verdict.Inconclusive,
            },
            new(Metric.Occupancy(3), null, null),
        ],
        Checks = [new("Little's law", null, 1.5, 2.5, Verdict.Agrees)],
    };

    [Fact]
    public void Every_public_property_comes_back_from_json()
    {
        var back = ResultJson.Parse(Full.ToJson());
        foreach (var property in typeof(Result).GetProperties().Where(property => property.GetIndexParameters().Length == 0))
        {
            Assert.NotEqual(property.GetValue(new Result()), property.GetValue(Full));
            Assert.Equal(property.GetValue(Full), property.GetValue(back));
        }
    }

    [Fact]
    public void A_run_and_a_solution_come_back_as_the_same_bytes()
    {
        var model = Model.Kendall("M/M/2/5", 1.5, 1);
        foreach (var result in new[] { model.Run(new() { Jobs = 20_000 }), model.Solve().ToResult() })
        {
            var back = ResultJson.Parse(result.ToJson());
            Assert.Equal(result.Rows, back.Rows);
            Assert.Equal(result.ToJson(), back.ToJson());
        }
    }

    [Fact]
    public void Infinity_is_valid_json_and_differs_from_unknown()
    {
        var model = Model.Parse(
            "{stations: {a: {service: 'pareto(shape=1.5, mean=1)'}}, classes: {b: {arrival_rate: 0.1}}}");
        var rows = JsonElement.Parse(model.Solve().ToResult(Metric.Wait).ToJson()).GetProperty("metrics");
        Assert.Equal("Infinity", rows[0].GetProperty("exact").GetString());
        Assert.Equal(JsonValueKind.Null, rows[0].GetProperty("estimate").ValueKind);
    }

    [Fact]
    public void No_cut_of_a_document_reads_as_a_result()
    {
        var text = Full.ToJson().TrimEnd();
        for (var length = 0; length < text.Length; length += 7)
            Assert.Throws<ModelException>(() => ResultJson.Parse(text[..length]));
    }

    [Theory]
    [InlineData("[]", "not a whole result")]
    [InlineData("""{"format": 1}""", "not a whole result")]
    [InlineData("""{"format": "one"}""", "not a whole result")]
    [InlineData("""{"format": 2}""", "format 2")]
    public void Other_json_is_refused(string text, string fault) =>
        Assert.Contains(fault, Assert.Throws<ModelException>(() => ResultJson.Parse(text)).Message);

    [Fact]
    public void Csv_has_the_columns_of_json_in_any_locale()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        try
        {
            Assert.Equal(
                """
                metric,at,station,class,estimate,low,high,exact,formula,verdict,period_from,period_to
                wait_tail,1E-07,<script>,窓口,0.3333333333333333,5E-324,1E+308,Infinity,M/M/1,inconclusive,0,0.5
                occupancy,3,,,,,,,,,,

                """,
                Full.ToCsv());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2,3", "\"'-2,3\"")]
    [InlineData("\t=1", @"\u0009=1")]
    [InlineData("\e[31m\u202e", @"\u001b[31m\u202e")]
    public void Text_stays_text_in_a_spreadsheet(string name, string cell) =>
        Assert.Equal($"{cell},-1.5\n", Csv.Text([[name, -1.5]]));
}
