using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>A comparison: for each design, its differences from the baseline and which is better.</summary>
internal sealed class CompareView(ISurface surface, ComparisonResult comparison)
{
    private readonly bool _inSeconds = comparison.Designs[0].Model.InSeconds;

    /// <summary>Which of the design and the baseline is better, or that it cannot tell, and the figures for that.</summary>
    public string Conclusion(Design design)
    {
        var (name, baseline) = (design.Name, comparison.Designs[0].Name);
        var headlines = comparison.Headlines(design);
        var findings = headlines.ConvertAll(each => each.Finding);
        var claim = (findings.Contains(Finding.Better), findings.Contains(Finding.Worse)) switch
        {
            _ when headlines.Count == 0 => $"{name} and {baseline} have no result in common to compare",
            (true, true) => $"Neither {name} nor {baseline} is better all round",
            (true, false) => $"{name} is better than {baseline}",
            (false, true) => $"{name} is worse than {baseline}",
            _ when findings.TrueForAll(each => each is Finding.Same) => $"{name} does the same as {baseline}",
            _ when findings.Exists(each => each is Finding.Lower or Finding.Higher) => $"{name} differs from {baseline}",
            _ => $"The runs cannot tell whether {name} is better than {baseline}",
        };
        return headlines.Count == 0 ? $"{claim}." : $"{claim}: {Prose.List([.. headlines.Select(Evidence)])}.";
    }

    public void Print()
    {
        var first = comparison.Runs[0];
        foreach (var design in comparison.Designs.Skip(1))
        {
            surface.Say($"A: {comparison.Designs[0].Name}", Tone.Strong);
            surface.Say($"B: {design.Name}", Tone.Strong);
            surface.Say();
            var table = new Table(
                "metric", Column.Numbers("A"), Column.Numbers("B"), Column.Numbers("B - A"),
                Column.Numbers(Labels.Interval(first.Confidence)), "B is");
            RowTable.AddSections(table, comparison.Of(design), each => (each.Key, SizeOf(each)), _inSeconds, Cells);
            surface.Show(table);
            surface.Say();
            surface.Say(Conclusion(design), Tone.Strong);
            surface.Say();
        }

        foreach (var (design, run) in comparison.Designs.Zip(comparison.Runs)
            .Where(each => each.Second.Verdict is Verdict.Disagrees))
            surface.Say($"{design.Name}: {Sentences.Verdict(run)}", Tone.Bad);
        if (comparison.Runs.All(run => run.Verdict is Verdict.Agrees))
            surface.Say("Each run agrees with its exact values.", Tone.Good);
        surface.Say($"A ran {Sentences.Effort(first)}. All designs share seed {first.Seed}.");
    }

    private static double SizeOf(Difference difference) =>
        Math.Max(difference.Baseline.Estimate ?? 0, difference.Row.Estimate ?? 0);

    /// <summary>The difference is in the unit of A and B, which is left off to make room.</summary>
    private static Cell[] Cells(Difference difference, Scale scale)
    {
        var (change, interval) = (scale with { Suffix = "" }).Show(difference.Estimate, difference.Low, difference.High);
        var tone = difference.Finding switch { Finding.Better => Tone.Good, Finding.Worse => Tone.Bad, _ => Tone.Plain };
        return
        [
            scale.Show(difference.Baseline.Estimate, digits: 4), scale.Show(difference.Row.Estimate, digits: 4), change,
            interval,
            new(PlainText.Word(difference.Finding)!, tone),
        ];
    }

    private string Evidence(Difference difference)
    {
        var (scale, key) = (Scale.For(difference.Row.Metric, difference.Estimate, _inSeconds), difference.Key);
        var subject = Labels.Of(key.Metric, _inSeconds)
            + (key.Station is not null && comparison.Designs[0].Model.IsNetwork ? $" at {key.Station}" : "");
        var (change, interval) = difference.Estimate < 0 && difference.Finding != Finding.Unclear
            ? scale.Show(-difference.Estimate, -difference.High, -difference.Low)
            : scale.Show(difference.Estimate, difference.Low, difference.High);
        return difference.Finding switch
        {
            Finding.Same => $"{subject} is unchanged",
            Finding.Unclear => $"{subject} changes by {(interval.Length > 0 ? interval + scale.Suffix : change)}",
            _ => $"{subject} is {(difference.Estimate < 0 ? "lower" : "higher")} by {change}"
                + (interval.Length > 0 ? $" ({interval})" : ""),
        };
    }
}
