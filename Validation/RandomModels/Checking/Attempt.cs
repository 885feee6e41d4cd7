namespace Sojourn.Validation;

/// <summary>
/// One random model at one budget and seed. The checks share its runs, and it notes what they were able to judge.
/// </summary>
internal sealed class Attempt(Examination examination, long seed, double events, double familyError)
{
    public Draft Draft => examination.Draft;

    /// <summary>The budget of one run.</summary>
    public double Events => events;

    public ModelPace Pace => examination.Pace;

    public RunOptions Question => field ??= RandomQuestion.Draw(Dice("question"), Draft, Pace, events);

    /// <summary>The model's own run, with its verdicts.</summary>
    public Answer Judged => field ??= Judge();

    /// <summary>The model's exact values, or theory's refusal.</summary>
    public Answer Solved => field ??= Solve(Rewrite.Plain);

    /// <summary>The same in every attempt at a model.</summary>
    public Dice Dice(string purpose) => examination.Dice(purpose);

    /// <summary>That of each of so many intervals, if all are to hold together.</summary>
    public double ConfidenceFor(int intervals) => 1 - familyError / Math.Max(1, intervals);

    public void Note(ModelMarks marks) => examination.Marks |= marks;

    public Answer Solve(Rewrite rewrite) => examination.Ask("solve", rewrite, Question, (model, options) =>
        Validation.Judge.SolutionFor(model, options).ToResult(options.Metrics));

    /// <summary>Runs it with no formulas, so that even a model that theory refuses is simulated.</summary>
    public Answer Simulate(Rewrite rewrite, RunOptions options) =>
        examination.Simulate(rewrite, options with { Seed = seed });

    private Answer Judge()
    {
        if (Solved.Result is not { Model: { } model, Solution: { } solution })
            return Solved;
        var run = Simulate(Rewrite.Plain, Question);
        return run.Result is null
            ? run
            : run with { Result = Validation.Judge.Compare(run.Result, run.Call.Options, model, solution, familyError) };
    }
}
