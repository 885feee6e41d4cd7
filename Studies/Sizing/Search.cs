namespace Sojourn.Studies;

/// <summary>
/// Finds the lowest step that meets the targets, by exponential search and then bisection. Targets that get harder up the
/// range do not steer the search. They are checked at the answer, where they are easiest to meet.
/// </summary>
internal sealed class Search
{
    private const long UsualCap = 25_600_000;

    // So many strides without an answer, each at the cap, mean that the target is too fine for simulation.
    private const int MostUnclearStrides = 3;

    private readonly Knob _knob;
    private readonly DecisionVariable _variable;
    private readonly SearchRange _range;
    private readonly FeasibilityCheck _feasibility;
    private readonly RunOptions _options;
    private Tried? _enough;
    private Tried? _short;

    public Search(Model model, Knob knob, IReadOnlyList<Target> targets, RunOptions options)
    {
        (_knob, _variable, _options) = (knob, knob.Bind(model), options);
        _range = _variable.Range;
        var constraints = Constraint.For(
            _variable.SetTo(_range.ValueAt(_range.Near(_variable.Start))), targets, _variable.Station, options);
        var helped = constraints.Where(constraint => constraint.IsHelpedBy(_variable)).ToHashSet();
        _feasibility = new(constraints, options, UsualCap) { Deciding = helped };
        if (_feasibility.Deciding.Count == 0)
        {
            throw new ModelException(
                $"{(_variable.Station is null ? "A lower" : "More")} {knob.Key} does not help to meet {targets[0]}, "
                + "so there is nothing to search for. Add a target that it helps, or vary something else.");
        }
    }

    public SizingResult Run()
    {
        try
        {
            Bracket();
            Narrow(_range.Coarse);
            if (!IsSampled)
                Narrow(1);
        }
        catch (OperationCanceledException) when (_enough is not null)
        {
            return Answer(interrupted: true);
        }

        var trial = _enough!.Trial;
        return trial.Standing == Standing.Missed
            ? throw new ModelException(
                $"The targets conflict. Some need {Name(_enough)}, but there {trial.Describe(Standing.Missed)}. "
                + "Relax one, or vary something else.")
            : Answer(interrupted: false);
    }

    private bool IsSampled => _enough!.Trial.IsSampled || _short?.Trial.IsSampled == true;

    private void Bracket()
    {
        var step = _range.Near(_variable.Start);
        var (stride, unclear) = (_range.FirstStride(step), 0);
        while (true)
        {
            var standing = Try(step);
            if (_enough is not null && (_short is not null || step == _range.Bottom))
                break;
            unclear = standing == Standing.Unclear ? unclear + 1 : 0;
            if (_enough is null && (step == _range.Top || unclear == MostUnclearStrides))
                throw _short!.Trial.DeadEnd(Name(_short), standing);
            step = Math.Clamp(_enough is null ? step + stride : step - stride, _range.Bottom, _range.Top);

            // A loss far rarer than the target is costly to estimate, so those strides do not double.
            stride = _options.RareEvents ? _range.FirstStride(step) : 2 * stride;
        }

        if (_short is null && !_range.IsOfCounts)
        {
            throw new ModelException(
                $"The targets are met even with {Name(_enough)}, so they set no limit on it. Add a target that does.");
        }
    }

    private void Narrow(long grain)
    {
        while (_short is not null && _enough!.Step - _short.Step > grain)
        {
            if (IsSampled && !_range.IsOfCounts
                && Math.Abs(_enough.Value - _short.Value) <= _options.Precision * _enough.Value)
                return;
            Try(_short.Step + (_enough.Step - _short.Step) / grain / 2 * grain);
        }
    }

    private Standing Try(long step)
    {
        var value = _range.ValueAt(step);
        var tried = new Tried(step, value, _feasibility.Try(_variable.SetTo(value)));
        var standing = _feasibility.StandingOf(tried.Trial);
        (_enough, _short) = standing == Standing.Met ? (tried, _short) : (_enough, tried);
        return standing;
    }

    private string Name(Tried tried) => Invariant($"{_knob.Key} = {tried.Value:g7}");

    private SizingResult Answer(bool interrupted)
    {
        List<string> warnings = [];
        if (interrupted)
            warnings.Add($"Interrupted: {Name(_enough!)} is the best value found so far.");
        else if (_short is not null && _feasibility.StandingOf(_short.Trial) == Standing.Unclear)
            warnings.Add(
                $"Simulation cannot tell whether {Name(_short)} would do too. Raise {OptionNames.MaxJobs} to look closer.");
        if (_enough!.Trial.Standing == Standing.Unclear)
        {
            warnings.Add(
                $"Simulation cannot tell whether every target is met: {_enough.Trial.Describe(Standing.Unclear)}. "
                + $"Raise {OptionNames.MaxJobs}.");
        }

        return new(_knob, _enough.Value, _enough.Trial)
        {
            ShortValue = _short?.Value,
            OneStepShort = _short?.Trial,
            Converged = warnings.Count == 0,
            Interrupted = interrupted,
            Warnings = [.. warnings, .. _enough.Trial.Result!.Warnings],
        };
    }

    private sealed record Tried(long Step, double Value, Trial Trial);
}
