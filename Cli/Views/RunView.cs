using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>A run: its rows, its verdict, and what it took.</summary>
internal sealed class RunView(ISurface surface, Model model, RunOptions options, Result result)
{
    private const int MostReasons = 5;

    /// <summary>A page leaves the time out, so that one seed always gives the same page.</summary>
    public void Print(TimeSpan? elapsed = null)
    {
        surface.Say(Sentences.Title(model, options), Tone.Strong);
        surface.Say();
        RowTable.Print(surface, result);
        PrintChecks();
        surface.Say();
        if (result.Interrupted)
            surface.Say("Interrupted: this is what was known so far.", Tone.Unsure);
        surface.Say(Sentences.Verdict(result), Cell.ToneOf(result.Verdict));
        PrintTheory();
        if (result.WarmUpJobs > 0)
        {
            surface.Say(
                $"Warm-up: {Digits.Count(result.WarmUpJobs, "job")}, "
                + $"or a time of {Scale.Time(result.WarmUpTime, model.InSeconds, digits: 3)} "
                + "in each replication, discarded.");
        }

        surface.Say($"{Sentences.Effort(result)}, from seed {result.Seed}.");
        if (elapsed?.TotalSeconds is { } seconds)
            surface.Say(Speed(seconds));
    }

    private string Speed(double seconds)
    {
        var rate = result.Events / seconds;
        var perSecond = rate >= 1e6 ? $"{Digits.Of(rate / 1e6, 3)} million" : Digits.Count((long)rate);
        return $"{Digits.Count(result.Events, "event")} in {Digits.Of(seconds, 2)} s: {perSecond} events per second.";
    }

    private void PrintChecks()
    {
        if (result.Checks.Count == 0)
            return;
        var table = new Table("law", "where", Column.Numbers("one side"), Column.Numbers("the other"), "verdict");
        foreach (var check in result.Checks)
        {
            var place = check.Station ?? "whole network";
            table.Add(check.Law, place, Digits.Of(check.Left, 5), Digits.Of(check.Right, 5), Cell.Of(check.Verdict));
        }

        surface.Say();
        surface.Show(table);
    }

    private void PrintTheory()
    {
        var solution = Judge.SolutionFor(model, options);
        foreach (var reason in solution.Reasons.Take(MostReasons).Except(result.Warnings))
            surface.Say(reason);
        if (solution.Reasons.Count - MostReasons is > 0 and var more)
            surface.Say($"There are {more} more such reasons.");
        if (Sentences.Bottleneck(model, solution, result) is { } bottleneck)
            surface.Say(bottleneck);
    }
}
