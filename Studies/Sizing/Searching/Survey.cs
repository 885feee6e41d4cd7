namespace Sojourn.Studies;

/// <summary>
/// Chooses the next value to try, among the gaps that those tried leave below the best one. Where the trends are known,
/// this is exponential search and then bisection. Elsewhere a gap is given up only when both its ends fail one target, they
/// are close, and the values around them show no dip towards that target's limit. It starts at
/// <paramref name="start"/>, or else at the model's own value.
/// </summary>
internal sealed class Survey(Findings found, DecisionVariable variable, RunOptions options, long? start)
{
    // So many strides without an answer, each at the cap, mean that the target is too fine for simulation. A doubt, such
    // as that of an overload, may well end further on.
    private const int MostUndecidedStrides = 3;
    private const int MostDoubtedStrides = 6;

    private static readonly Care ByFormula = new(EveryCount: 64, Ratio: 1.1, Reach: 1000);
    private static readonly Care BySimulation = new(EveryCount: 12, Ratio: 1.5, Reach: 16);

    private readonly SearchRange _range = variable.Range;
    private readonly long _start = start ?? variable.Range.Near(variable.Start);

    private enum Prospect
    {
        None,
        Unexplored,
        Promising,
    }

    private bool HasResults => found.Probes.Any(probe => probe.HasResult);

    /// <summary>The step to try; null if none is left.</summary>
    public long? Next()
    {
        if (found.Probes.Count == 0)
            return _start;
        var (above, below) = found.Bounds((_, _) => true);
        var (best, next) = (Prospect.None, (long?)null);

        // Gap i is the one below probe i.
        for (var gap = found.Lacking; gap >= 0 && best != Prospect.Promising; gap--)
        {
            if (StepIn(gap) is { } step && step > above && step < below && ProspectOf(gap) is var own && own > best)
                (best, next) = (own, step);
        }

        return next;
    }

    private long? StepIn(int gap) => (found[gap - 1], found[gap]) switch
    {
        ({ } lower, { } upper) => Middle(lower, upper),
        ({ } last, null) when last.Step < _range.Top =>
            Math.Min(last.Step + Stride(last, isShort: last.Trial.IsSampled), _range.Top),
        (null, { } first) when first.Step > _range.Bottom =>
            Math.Max(first.Step - Stride(first, isShort: first != found.Best), _range.Bottom),
        _ => null,
    };

    // Strides double, but a design far from the targets can be slow to simulate, as is a loss far rarer than its limit.
    private long Stride(Probe from, bool isShort) => options.RareEvents
        ? _range.FirstStride(from.Step)
        : Math.Min(Math.Abs(from.Step - _start) + _range.FirstStride(_start), isShort ? _range.ShortStride : long.MaxValue);

    private long? Middle(Probe lower, Probe upper)
    {
        var (width, isSampled) = (upper.Step - lower.Step, lower.Trial.IsSampled || upper.Trial.IsSampled);
        if (isSampled && !_range.IsOfCounts && Math.Abs(upper.Value - lower.Value) <= options.Precision * upper.Value)
            return null;
        var grain = width > _range.Coarse || isSampled ? _range.Coarse : 1;
        return width >= 2 * grain ? lower.Step + width / grain / 2 * grain : null;
    }

    private Prospect ProspectOf(int gap) => (found[gap - 1], found[gap]) switch
    {
        (null, var first) => BelowAll(first!),
        (var last, null) => AboveAll(last),
        ({ HasResult: true } lower, { HasResult: true } upper) => Between(found[gap - 2], lower, upper, found[gap + 1]),
        ({ HasResult: true } lower, _) when Improves(lower, found[gap - 2]) => Prospect.Promising,
        (_, { HasResult: true } upper) when Improves(upper, found[gap + 1]) => Prospect.Promising,
        ({ HasResult: false }, { HasResult: false }) when HasResults => Prospect.None,
        var (lower, upper) => AreClose(lower, upper) ? Prospect.None : Prospect.Unexplored,
    };

    private Prospect AboveAll(Probe last) =>
        IsHopeless(found.Probes.Reverse()) ? Prospect.None
        : (last.HasResult ? Improves(last, found[found.Probes.Count - 2]) : !HasResults) ? Prospect.Promising
        : !_range.IsOfCounts && last.IsAllButEmpty(variable) ? Prospect.None
        : Prospect.Unexplored;

    private Prospect BelowAll(Probe first)
    {
        if (!first.HasResult)
            return HasResults ? Prospect.None : Prospect.Unexplored;
        var isInReach = _range.IsOfCounts
            || RatioOf(first.Value, found.Best?.Value ?? _range.ValueAt(_start)) < CareFor(first, first).Reach;
        return IsHopeless(found.Probes) ? Prospect.None
            : Improves(first, found[1]) && (isInReach || !first.HasLevelledOff(found[1])) ? Prospect.Promising
            : isInReach ? Prospect.Unexplored
            : Prospect.None;
    }

    private Prospect Between(Probe? before, Probe lower, Probe upper, Probe? after)
    {
        var barring = lower.Trial.Failing.Intersect(upper.Trial.Failing).Where(check => !Dips(check)).ToList();
        return barring.Count == 0 ? Prospect.Promising
            : (lower.IsUndecided && upper.IsUndecided) || AreClose(lower, upper) ? Prospect.None
            : barring.Exists(IsLevel) && !IsTriedInFull(lower, upper) ? Prospect.None
            : Prospect.Unexplored;

        bool Dips(int check) =>
            (lower.Beats(before, check) && (lower.Beats(upper, check) || upper.Beats(after, check)))
            || (upper.Beats(lower, check) && upper.Beats(after, check));

        // A share may be 0 on both sides of a peak.
        bool IsLevel(int check) => lower.IsAboveZero(check) && AreAlike(lower, upper, check)
            && (AreAlike(lower, before, check) || AreAlike(upper, after, check));
    }

    private static bool AreAlike(Probe one, Probe? other, int check) =>
        other is { HasResult: true } && !one.Beats(other, check) && !other.Beats(one, check);

    /// <summary>Whether each target that an edge fails gets nearer towards it, as far as is known.</summary>
    private static bool Improves(Probe edge, Probe? inner) =>
        inner is not { HasResult: true } || edge.Trial.Failing.All(check => edge.Beats(inner, check));

    private static bool IsHopeless(IEnumerable<Probe> fromAnEnd)
    {
        var undecided = fromAnEnd.TakeWhile(probe => probe.IsUndecided).ToList();
        return undecided.Count >= MostDoubtedStrides
            || undecided.Count(probe => !probe.Trial.IsInDoubt) >= MostUndecidedStrides;
    }

    private bool AreClose(Probe lower, Probe upper) =>
        !IsTriedInFull(lower, upper) && RatioOf(lower.Value, upper.Value) <= CareFor(lower, upper).Ratio;

    private bool IsTriedInFull(Probe lower, Probe upper) =>
        _range.IsOfCounts && lower.Step < CareFor(lower, upper).EveryCount;

    private static double RatioOf(double one, double other) => Math.Max(one / other, other / one);

    private static Care CareFor(Probe one, Probe other) => one.IsCheap && other.IsCheap ? ByFormula : BySimulation;

    /// <summary>How closely to look where no trend is known.</summary>
    /// <param name="EveryCount">Each count up to this is tried.</param>
    /// <param name="Ratio">Beyond it, values are tried at most this ratio apart.</param>
    /// <param name="Reach">Speeds and rates are tried to this ratio short of the answer.</param>
    private sealed record Care(int EveryCount, double Ratio, double Reach);
}
