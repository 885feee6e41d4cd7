namespace Sojourn.Validation;

/// <summary>All the checks of one random model, and the rerun of those that disagree.</summary>
internal sealed class Examination(long seed, int number, SearchPlan plan)
{
    private const int RerunFactor = 10;

    /// <summary>
    /// The first attempt only picks what to rerun, so it is quick to suspect. The rerun is judged as any run is.
    /// </summary>
    private const double FirstError = 0.05;

    private static readonly Func<Attempt, IEnumerable<Suspicion>>[] Checks =
    [
        TheoryChecks.Verdicts, TheoryChecks.SoundRows, TheoryChecks.LawsAmongRows,
        StabilityChecks.RefusedButSettles, StabilityChecks.SolvedButGrows,
        RewriteChecks.SamePath, RewriteChecks.SameExactValues, RewriteChecks.SameWithinChance,
    ];

    private readonly CancellationToken _cancellation = plan.Cancellation;
    private volatile ModelCall? _latest;

    public Draft Draft { get; init; } = ModelGenerator.Draw(seed, number);

    public string Text => field ??= Rewrite.Plain.Write(Draft);

    public ModelMarks Marks { get; set; }

    public ModelPace Pace => field ??= MeasurePace();

    /// <summary>Each model has its own, so that their errors are independent. Its rerun takes the next.</summary>
    private long RunSeed => 2L * Dice("seed").Between(0, 499_999);

    public Dice Dice(string purpose) => new(seed, number, purpose);

    /// <summary>
    /// A formula cannot be cancelled, so the checks get a thread of their own, which is left behind if they hang.
    /// </summary>
    /// <exception cref="OperationCanceledException">The search was cancelled.</exception>
    public RandomModelResult Run()
    {
        var work = Task.Factory.StartNew(Check, _cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var suspicions = Task.WaitAny([work], (int)plan.Patience.TotalMilliseconds, _cancellation) < 0
            ? Crash(Invariant($"It gave no answer in {plan.Patience.TotalSeconds:0.###} seconds."))
            : work.Exception?.InnerException is { } fault ? Crash($"{fault.GetType().Name}: {fault.Message}")
            : work.Result;
        _cancellation.ThrowIfCancellationRequested();
        return new(seed, number, Files(Rewrite.Plain), Marks, suspicions) { IsThorough = plan.IsThorough };
    }

    /// <summary>A model that stops within its first events is not run again: a stuck clock takes long to find.</summary>
    public Answer Simulate(Rewrite rewrite, RunOptions options) => Ask("run", rewrite, options, (model, asked) =>
        Pace.Refusal is { } refusal ? throw refusal : plan.Simulated(model).Simulate(asked));

    /// <summary>Asks of a rewritten model what the options ask of the plain one.</summary>
    public Answer Ask(string verb, Rewrite rewrite, RunOptions options, Func<Model, RunOptions, Result> answer)
    {
        options = options with
        {
            Metrics = [.. options.Metrics.Select(rewrite.Metric)],
            Until = Time(options.Until),
            AtTime = Time(options.AtTime),
            WarmUp = Time(options.WarmUp),
            Threads = 1,
            Cancellation = _cancellation,
        };
        var call = _latest = new ModelCall(verb, Files(rewrite), options, rewrite.Unit is not null);
        try
        {
            return new(call, answer(rewrite.Read(Draft), options));
        }
        catch (ModelException refusal)
        {
            return new(call, null, refusal);
        }
        finally
        {
            _cancellation.ThrowIfCancellationRequested();
        }

        double? Time(double? plain) => plain is { } time ? rewrite.Time(time) : null;
    }

    private IReadOnlyList<(string Name, string Text)> Files(Rewrite rewrite) =>
        rewrite.Files(Draft, Invariant($"random-{number}{(rewrite == Rewrite.Plain ? "" : "-changed")}.yaml"));

    private ModelPace MeasurePace()
    {
        var options = new RunOptions { Seed = RunSeed, Cancellation = _cancellation };
        _latest = new("run", Files(Rewrite.Plain), options, InSeconds: false);
        return ModelPace.Measure(Rewrite.Plain.Read(Draft), options, Draft.Gap);
    }

    private List<Suspicion> Check()
    {
        var events = plan.Events * (plan.IsThorough ? RerunFactor : 1);
        var first = new Attempt(this, RunSeed, events, FirstError);
        var suspects = Checks.Select(check => (Check: check, Subjects: check(first).Select(found => found.Subject).ToList()))
            .Where(suspect => suspect.Subjects.Count > 0)
            .ToList();
        var marks = Marks | (suspects.Count > 0 ? ModelMarks.Retried : 0);
        var rerun = new Attempt(this, RunSeed + 1, RerunFactor * events, Judge.FamilyError);
        var survivors = suspects
            .SelectMany(suspect => suspect.Check(rerun).Where(found => suspect.Subjects.Contains(found.Subject)))
            .ToList();
        Marks = marks | (survivors.Count > 0 ? ModelMarks.Survived : 0);
        return survivors;
    }

    private List<Suspicion> Crash(string message)
    {
        Marks |= ModelMarks.Crashed;
        return [new("crash", message, _latest is { } call ? [call] : [])];
    }
}
