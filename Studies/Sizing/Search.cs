using Sojourn.Engine;
using Sojourn.Models;
using static System.FormattableString;

namespace Sojourn.Studies;

/// <summary>
/// Finds the lowest rung that meets the targets: strides that double until they bracket it, and then bisection. Targets
/// that get harder up the ladder take no part; the lowest rung that meets the rest is their best chance.
/// </summary>
internal sealed class Search
{
    private const long UsualCap = 25_600_000;

    // So many strides without an answer, each at the cap, mean that the target is too fine for simulation.
    private const int MostUnclearStrides = 3;

    private readonly Knob _knob;
    private readonly Dial _dial;
    private readonly Ladder _ladder;
    private readonly Examiner _examiner;
    private readonly RunOptions _options;
    private Tried? _enough;
    private Tried? _short;

    public Search(Model model, Knob knob, IReadOnlyList<Target> targets, RunOptions options)
    {
        (_knob, _dial, _options) = (knob, knob.Fit(model), options);
        _ladder = _dial.Ladder;
        var goals = Goal.For(_dial.TurnedTo(_ladder.ValueAt(_ladder.Near(_dial.Start))), targets, _dial.Station, options);
        _examiner = new(goals, options, UsualCap) { Deciding = goals.Where(goal => goal.IsHelpedBy(_dial)).ToHashSet() };
        if (_examiner.Deciding.Count == 0)
        {
            throw new ModelException(
                $"{(_dial.Station is null ? "A lower" : "More")} {knob.Key} does not help to meet {targets[0]}, "
                + "so there is nothing to search for. Add a target that it helps, or vary something else.");
        }
    }

    public SizingResult Run()
    {
        try
        {
            Bracket();
            Narrow(_ladder.Coarse);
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
        var rung = _ladder.Near(_dial.Start);
        var (stride, unclear) = (_ladder.FirstStride(rung), 0);
        while (true)
        {
            var standing = Try(rung);
            if (_enough is not null && (_short is not null || rung == _ladder.Bottom))
                break;
            unclear = standing == Standing.Unclear ? unclear + 1 : 0;
            if (_enough is null && (rung == _ladder.Top || unclear == MostUnclearStrides))
                throw _short!.Trial.DeadEnd(Name(_short), standing);
            rung = Math.Clamp(_enough is null ? rung + stride : rung - stride, _ladder.Bottom, _ladder.Top);

            // A loss far rarer than the target is dear to estimate, so those strides stay short.
            stride = _options.RareEvents ? _ladder.FirstStride(rung) : 2 * stride;
        }

        if (_short is null && !_ladder.IsOfCounts)
        {
            throw new ModelException(
                $"The targets are met even with {Name(_enough)}, so they set no limit on it. Add a target that does.");
        }
    }

    private void Narrow(long grain)
    {
        while (_short is not null && _enough!.Rung - _short.Rung > grain)
        {
            if (IsSampled && !_ladder.IsOfCounts
                && Math.Abs(_enough.Value - _short.Value) <= _options.Precision * _enough.Value)
                return;
            Try(_short.Rung + (_enough.Rung - _short.Rung) / grain / 2 * grain);
        }
    }

    private Standing Try(long rung)
    {
        var value = _ladder.ValueAt(rung);
        var tried = new Tried(rung, value, _examiner.Try(_dial.TurnedTo(value)));
        var standing = _examiner.StandingOf(tried.Trial);
        (_enough, _short) = standing == Standing.Met ? (tried, _short) : (_enough, tried);
        return standing;
    }

    private string Name(Tried tried) => Invariant($"{_knob.Key} = {tried.Value:g7}");

    private SizingResult Answer(bool interrupted)
    {
        List<string> warnings = [];
        if (interrupted)
            warnings.Add($"Interrupted: {Name(_enough!)} is the best value found so far.");
        else if (_short is not null && _examiner.StandingOf(_short.Trial) == Standing.Unclear)
            warnings.Add($"Simulation cannot tell whether {Name(_short)} would do too. Raise {OptionNames.MaxJobs} to look closer.");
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

    private sealed record Tried(long Rung, double Value, Trial Trial);
}
