using System.Globalization;
using System.Xml.Linq;
using Sojourn.Models;
using Sojourn.Models.Tests;
using Sojourn.Studies;
using Sojourn.Validation;

namespace Sojourn.Reports.Tests;

public class ReportFormatsTests
{
    private static readonly RunOptions Short = new() { Jobs = 20_000 };
    private static readonly Model Queue = Model.Kendall("M/M/1", arrivalRate: 0.5, serviceRate: 1);

    /// <summary>Each makes a result afresh, since its warnings and names are part of the output.</summary>
    private static readonly Dictionary<string, Func<string[]>> Outputs = new()
    {
        ["run"] = () => Formats(Example("web-tiers").Run(Short)),
        ["short run"] = () => Formats(Queue.Run(new() { Jobs = 300 })),
        ["schedule"] = () => Formats(Example("help-desk").Run(Short)),
        ["simulate"] = () => Formats(Queue.Simulate(Short)),
        ["solve"] = () => Formats(Example("feedback").Solve().ToResult()),
        ["stored"] = () => Formats(ResultJson.Parse(Example("feedback").Run(Short).ToJson())),
        ["size"] = () => Formats(Queue.Size(Knob.ArrivalRate(), [Target.Below(Metric.WaitTail(0.25), 0.3)])),
        ["staff"] = () => Formats(Example("help-desk").Staff([Target.Below(Metric.Wait, 120.5)], null, Short)),
        ["compare"] = () => Formats(Queue.Compare(Model.Kendall("M/D/1", 0.5, 1), Short)),
        ["sweep"] = () => Formats(new Sweep(at => Model.Kendall("M/M/1", at["load"], 1), new Axis("load", 0.2, 0.6, 1.5))
            .Run(Short with { Seed = -3 })),
        ["fit"] = () => Formats(JobLog.Read(Repository.PathOf("Examples/Logs/calls.csv")).Fit(new() { Run = Short })),
        ["suite"] = () => Formats(AgreementSuite.Run(new() { Filter = "M/D/1/LIFO" }).ToList()),
        ["coverage"] = () => Formats(CoverageStudy.Run(2, new() { Filter = "quantile" }).Take(1).ToList()),
        ["lesson"] = () => Formats(Lessons.Run("pasta", load: 0.25)),
    };

    public static TheoryData<string> Kinds => [.. Outputs.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_result_has_each_format_in_any_culture_and_names_no_flag(string kind)
    {
        var outputs = In(CultureInfo.InvariantCulture, Outputs[kind]);
        var unusual = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "\u2212" },
        };

        Assert.Equal(outputs, In(unusual, Outputs[kind]));
        var (page, chart) = (BodyOf(outputs[1]), XElement.Parse(outputs[2]));
        Assert.Equal(page.Descendants("h3").First().Value, chart.Attribute("aria-label").Value);
        Assert.NotEmpty(page.Descendants("td"));
        Assert.Contains(page.Descendants("th").First().Value, outputs[0]);

        Assert.DoesNotMatch(@"--[a-z]|sojourn (run|solve|size|sweep|fit)\b", page.Value);
    }

    [Fact]
    public void A_run_shows_its_rows_its_verdict_and_its_exact_curves()
    {
        var result = Queue.Run(new() { Metrics = [Metric.Sojourn], Precision = 0.02 });

        Assert.Matches(
            @"^M/M/1, in steady state\n\n.*\n.*\nsojourn +[\d.]+ +[\d.]+ to [\d.]+ +2 +agrees\n", result.ToText());
        Assert.Contains("The simulation agrees with the exact values (M/M/1).", result.ToHtml());
        Assert.Contains("exact (M/M/1)", result.ToSvg());
        Assert.Contains("content=\"width=device-width, initial-scale=1\"", result.ToHtml());
    }

    [Fact]
    public void Text_and_page_carry_the_warnings()
    {
        var result = Queue.Run(Short) with { Warnings = ["Mind the gap."] };

        Assert.EndsWith("warning: Mind the gap.\n", result.ToText());
        Assert.Contains("Warning: Mind the gap.", BodyOf(result.ToHtml()).Value);
    }

    [Fact]
    public void A_name_stays_text()
    {
        const string Name = "<script>&\e[31m";
        var result = new ModelBuilder(Name)
            .Station(new("<script>", Catalogue.Exp)).Station(new("b", Catalogue.Exp))
            .Class(new("jobs") { ArrivalRate = 0.5 }).Route("<script>", "b")
            .Build().Run(Short);

        Assert.StartsWith("<script>&", BodyOf(result.ToHtml()).Descendants("h1").Single().Value);
        Assert.DoesNotContain("<script", result.ToHtml() + result.ToSvg());
        Assert.DoesNotContain('\e', result.ToText());
    }

    [Fact]
    public void A_result_with_nothing_to_draw_has_no_svg() =>
        Assert.Contains("no chart", Assert.Throws<ModelException>(() => new List<CoverageResult>().ToSvg()).Message);

    [Theory]
    [InlineData("past", 0.5, "pasta")]
    [InlineData("pasta", 1.0, "0.01 to 0.99")]
    [InlineData("pasta", double.NaN, "0.01 to 0.99")]
    public void A_lesson_refuses_a_wrong_name_or_load(string name, double load, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<ModelException>(() => Lessons.Run(name, load)).Message);

    private static Model Example(string name) => Model.Load(Repository.PathOf($"Examples/Models/{name}.yaml"));

    private static string[] Formats(Result result) => [result.ToText(), result.ToHtml(), result.ToSvg()];

    private static string[] Formats(SizingResult sizing) => [sizing.ToText(), sizing.ToHtml(), sizing.ToSvg()];

    private static string[] Formats(StaffingPlan plan) => [plan.ToText(), plan.ToHtml(), plan.ToSvg()];

    private static string[] Formats(ComparisonResult designs) => [designs.ToText(), designs.ToHtml(), designs.ToSvg()];

    private static string[] Formats(SweepResult sweep) => [sweep.ToText(), sweep.ToHtml(), sweep.ToSvg()];

    private static string[] Formats(FitResult fit) => [fit.ToText(), fit.ToHtml(), fit.ToSvg()];

    private static string[] Formats(List<ScenarioResult> runs) => [runs.ToText(), runs.ToHtml(), runs.ToSvg()];

    private static string[] Formats(List<CoverageResult> runs) => [runs.ToText(), runs.ToHtml(), runs.ToSvg()];

    private static string[] Formats(LessonResult lesson) => [lesson.ToText(), lesson.ToHtml(), lesson.ToSvg()];

    private static XElement BodyOf(string page) => XElement.Parse(
        page[page.IndexOf("<body>", StringComparison.Ordinal)..page.LastIndexOf("</html>", StringComparison.Ordinal)]);

    private static string[] In(CultureInfo culture, Func<string[]> work)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
