using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>
/// The agreement suite: a line for each family, or for each scenario if they are few, and all that went wrong.
/// </summary>
internal sealed class SuiteView(ISurface surface, IReadOnlyList<ScenarioResult> runs)
{
    private const int FewScenarios = 30;

    public Cell Answer
    {
        get
        {
            var verdict = runs.Verdict();
            var (all, rows) = (Digits.Count(runs.Count, "scenario"), runs.Sum(run => run.Result.Rows.Count));
            return new(
                verdict switch
                {
                    Verdict.Agrees => $"Simulation agrees with theory in {(runs.Count > 1 ? "all " : "")}{all}: "
                        + $"none of {Digits.Count(rows, "row")} disagrees.",
                    Verdict.Disagrees => $"Simulation disagrees with theory in {ScenariosThat(Verdict.Disagrees)} of {all}.",
                    _ => $"Nothing disagrees, but {runs.Count - ScenariosThat(Verdict.Agrees)} of {all} could not tell.",
                },
                Cell.ToneOf(verdict));
        }
    }

    public void Print()
    {
        var byScenario = runs.Count <= FewScenarios;
        var table = new Table(
            byScenario ? "scenario" : "family", Column.Numbers(byScenario ? "" : "scenarios"), Column.Numbers("rows agree"),
            Column.Numbers("too rare"), Column.Numbers("disagree"), "verdict");
        foreach (var group in runs.GroupBy(run => byScenario ? run.Name : run.Family))
        {
            string Rows(Verdict verdict) =>
                Digits.Count(group.Sum(run => run.Result.Rows.Count(row => row.Verdict == verdict)));
            table.Add(
                group.Key, byScenario ? "" : Digits.Count(group.Count()),
                Rows(Verdict.Agrees), Rows(Verdict.Inconclusive), Rows(Verdict.Disagrees),
                Cell.Of(group.ToList().Verdict()));
        }

        surface.Show(table);
        foreach (var run in runs.Where(run => runs.Count == 1 || run.Result.Verdict != Verdict.Agrees))
        {
            surface.Heading(run.Name);
            RowTable.Print(surface, run.Result);
        }

        surface.Say();
        surface.Say(Answer.Text, Answer.Tone);
        surface.Say("A row is too rare to tell if its interval reaches over 10% from the exact value. "
            + "The chance of a false alarm is under 0.1% for the whole suite.");
        if (runs.Count == 0)
            return;
        var (jobs, events) = (runs.Sum(run => run.Result.Jobs), runs.Sum(run => run.Result.Events));
        surface.Say($"{Digits.Count(jobs, "job")} and {Digits.Count(events, "event")}, from seed {runs[0].Result.Seed}.");
    }

    private int ScenariosThat(Verdict verdict) => runs.Count(run => run.Result.Verdict == verdict);
}
