namespace Sojourn.Studies;

/// <summary>Finds the lowest step that meets the targets, by trying the values that its survey asks for.</summary>
internal sealed class Search
{
    private const long UsualCap = 25_600_000;
    private const long ScreeningCap = 400_000;

    // Only a metric that is jagged over a wide range takes so many.
    private const int MostTrials = 1000;

    private readonly Knob _knob;
    private readonly IReadOnlyList<Target> _targets;
    private readonly DecisionVariable _variable;
    private readonly SearchRange _range;
    private readonly FeasibilityCheck _feasibility;
    private readonly Findings _found;
    private readonly Survey _survey;
    private readonly Asymptotes _asymptotes;

    public Search(Model model, Knob knob, IReadOnlyList<Target> targets, RunOptions options)
    {
        (_knob, _targets, _variable) = (knob, targets, knob.Bind(model));
        _range = _variable.Range;
        var constraints = Constraint.For(_variable.AtStart, targets, _variable.Station, options);
        _feasibility = new(constraints, options, UsualCap) { ScreeningCap = ScreeningCap };
        _found = new(_range, constraints, new(_variable, options));
        _survey = new(_found, _variable, options, ZeroLimits.FirstStep(constraints, _variable));
        _asymptotes = new(_variable, options);
    }

    public SizingResult Run()
    {
        try
        {
            while (_found.Probes.Count < MostTrials && TryNext())
            {
            }
        }
        catch (OperationCanceledException) when (_found.Best is { } best)
        {
            return Answer(best, [$"Interrupted: {Name(best)} is the best value found so far."]) with { Interrupted = true };
        }

        var answer = _found.Best ?? throw new DeadEnd(_found, Name).Fault();
        return answer.Step == _range.Bottom && (!_range.IsOfCounts || _found.NothingHelps)
            ? throw NoLimit(answer)
            : Answer(answer, [.. Caveats()]);
    }

    /// <summary>A glance at a design in doubt is enough to steer by. The one next to the answer gets a full run.</summary>
    private bool TryNext()
    {
        if (_survey.Next() is { } step)
            Try(step, glance: true);
        else if (_found.Short is { Trial.IsCutShort: true } next)
            Try(next.Step, glance: false);
        else
            return false;
        return true;
    }

    private void Try(long step, bool glance)
    {
        var value = _range.ValueAt(step);
        try
        {
            var trial = _feasibility.Try(_variable.SetTo(value), glance, constraint => _asymptotes.SideOf(constraint, step));
            _found.Add(new(step, value, trial));
        }
        catch (ModelException fault)
        {
            // No model has this value, as when it leaves a closed class too few places.
            _found.Add(new(step, value, new(_variable.AtStart) { Fault = fault }));
        }
    }

    private ModelException NoLimit(Probe leanest)
    {
        var peaked = _targets.FirstOrDefault(target =>
            target.Metric is { Kind: MetricKind.Occupancy or MetricKind.ArrivalOccupancy, At: > 0 });
        var hint = peaked is not null
            ? $" {peaked.Metric} rises and then falls with the load: try occupancy_tail(n) or p_block."
            : "";
        if (_found.Probes.LastOrDefault(probe => probe.Trial.Standing == Standing.Missed) is { } missed
            && _found[_found.Probes.IndexOf(missed) + 1] is { Trial.Standing: Standing.Met } again)
        {
            hint = $" They are missed with {Name(missed)}, and met again with {Name(again)}.{hint}";
        }

        return new(_found.NothingHelps
            ? $"{(_variable.Station is null ? "A lower" : "More")} {_knob.Key} does not help to meet {_targets[0]}, "
                + $"and {Name(leanest)} meets it. Add a target that it helps, or vary something else."
            : $"The targets are met even with {Name(leanest)}, so they set no limit on it. Add a target that does.{hint}");
    }

    private IEnumerable<string> Caveats()
    {
        if (_found.Probes.Count >= MostTrials)
            yield return $"The search ended after {MostTrials} values, and cannot tell whether a leaner one would do too.";
        if (_found.Open() is not [_, ..] open)
            yield break;
        var values = Name(open.MinBy(probe => probe.Value)!)
            + (open.Count > 1 ? Invariant($" to {open.Max(probe => probe.Value):g7}") : "");
        var doubted = open.FindLast(probe => probe.Trial.IsInDoubt || probe.Trial.IsUntried || probe.Trial.IsWithinRounding);
        var means = open.TrueForAll(probe => probe.Trial.IsWithinRounding) ? "The formula" : "Simulation";
        yield return $"{means} cannot tell whether {values} would do too. "
            + (doubted is null
                ? $"Raise {OptionNames.MaxJobs} to look closer."
                : $"With {Name(doubted)}, {doubted.Trial.Describe()}.");
        foreach (var warning in doubted?.Trial.Result?.Warnings.Except(_found.Best!.Trial.Result!.Warnings) ?? [])
            yield return $"{Name(doubted!)}: {warning}";
    }

    private string Name(Probe probe) => Invariant($"{_knob.Key} = {probe.Value:g7}");

    private SizingResult Answer(Probe best, List<string> caveats) => new(_knob, best.Value, best.Trial)
    {
        ShortValue = _found.Short?.Value,
        OneStepShort = _found.Short?.Trial,
        Converged = caveats.Count == 0,
        Warnings = [.. caveats, .. best.Trial.Result!.Warnings],
    };
}
