using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>A run in the terminal: its rows, its verdict, and what it took.</summary>
internal sealed class RunView(Terminal terminal, Model model, RunOptions options, Result result)
{
    private const int MostReasons = 5;

    public void Print(TimeSpan elapsed)
    {
        terminal.Say(Sentences.Title(model, options), Tone.Strong);
        terminal.Say();
        RowTable.Print(terminal, result);
        PrintChecks();
        terminal.Say();
        if (result.Interrupted)
            terminal.Say("Interrupted: this is what was known so far.", Tone.Unsure);
        terminal.Say(Sentences.Verdict(result), Cell.ToneOf(result.Verdict));
        PrintTheory();
        if (result.WarmUpJobs > 0)
        {
            terminal.Say(
                $"Warm-up: {Digits.Count(result.WarmUpJobs, "job")}, or a time of {Scale.Time(result.WarmUpTime, model.InSeconds, digits: 3)} "
                + "in each replication, discarded.");
        }

        terminal.Say($"{Sentences.Effort(result)}, from seed {result.Seed}.");
        terminal.Say($"{Digits.Count(result.Events, "event")} in {Digits.Of(elapsed.TotalSeconds, 2)} s: {PerSecond(result.Events / elapsed.TotalSeconds)}.");
    }

    private static string PerSecond(double rate) =>
        (rate >= 1e6 ? $"{Digits.Of(rate / 1e6, 3)} million" : Digits.Count((long)rate)) + " events per second";

    private void PrintChecks()
    {
        if (result.Checks.Count == 0)
            return;
        var table = new Table("law", "where", Column.Numbers("one side"), Column.Numbers("the other"), "verdict");
        foreach (var check in result.Checks)
            table.Add(check.Law, check.Station ?? "whole network", Digits.Of(check.Left, 5), Digits.Of(check.Right, 5), Cell.Of(check.Verdict));
        terminal.Say();
        table.Print(terminal);
    }

    private void PrintTheory()
    {
        var solution = Judge.SolutionFor(model, options);
        foreach (var reason in solution.Reasons.Take(MostReasons).Except(result.Warnings))
            terminal.Say(reason);
        if (solution.Reasons.Count - MostReasons is > 0 and var more)
            terminal.Say($"There are {more} more such reasons.");
        if (Sentences.Bottleneck(model, solution, result) is { } bottleneck)
            terminal.Say(bottleneck);
    }
}
