namespace Sojourn.Studies;

/// <summary>The values that a search has tried, from the leanest up, and what they show of the others.</summary>
internal sealed class Findings(SearchRange range, IReadOnlyList<Constraint> constraints, Trends trends)
{
    private readonly SortedList<long, Probe> _probes = [];
    private readonly bool[] _eases = [.. constraints.Select(trends.Eases)];
    private readonly bool[] _hardens = [.. constraints.Select(trends.Hardens)];

    public IList<Probe> Probes => _probes.Values;

    /// <summary>The leanest that meets the targets.</summary>
    public Probe? Best => this[Lacking];

    /// <summary>The nearest one below <see cref="Best"/>; with no best, the most generous.</summary>
    public Probe? Short => this[Lacking - 1];

    /// <summary>How many come before <see cref="Best"/>.</summary>
    public int Lacking => Probes.TakeWhile(probe => probe.Trial.Standing != Standing.Met).Count();

    /// <summary>Whether more resource can only hurt, on every target.</summary>
    public bool NothingHelps => _hardens.All(hardens => hardens) && !_eases.Contains(true);

    public Probe? this[int index] => index >= 0 && index < _probes.Count ? Probes[index] : null;

    public void Add(Probe probe) => _probes[probe.Step] = probe;

    public bool Eases(int check) => _eases[check];

    /// <summary>
    /// The steps between which an answer must lie, by the known trends of the checks that <paramref name="counts"/> picks.
    /// </summary>
    public (long Above, long Below) Bounds(Func<Probe, int, bool> counts)
    {
        var tooLean = Probes.LastOrDefault(probe => (probe.IsUnstable && trends.EasesOverload) || Fails(probe, _eases));
        var tooGenerous = Probes.FirstOrDefault(probe => Fails(probe, _hardens));
        return (tooLean?.Step ?? range.Bottom - 1, tooGenerous?.Step ?? range.Top + 1);

        bool Fails(Probe probe, bool[] trend) => probe.Trial.Failing.Any(check => trend[check] && counts(probe, check));
    }

    /// <summary>Whether every value of the range is shown to be unstable or to miss, on one check or on any.</summary>
    public bool RulesOutAll(int? only = null)
    {
        var (above, below) = Bounds(Counts);
        var missed = Probes.Where(probe => probe.Step > above && probe.Step < below)
            .Count(probe => probe.IsUnstable || probe.Trial.Failing.Any(check => Counts(probe, check)));
        return missed >= below - above - 1;

        bool Counts(Probe probe, int check) => check == (only ?? check) && probe.Misses(check);
    }

    /// <summary>
    /// Those before <see cref="Best"/> that may meet the targets too. One in doubt is left out if it seemed to miss a
    /// target that a more generous one surely missed.
    /// </summary>
    public List<Probe> Open()
    {
        var (above, below) = Bounds((probe, check) => probe.Misses(check));
        var lacking = Probes.Take(Lacking).ToList();
        return lacking.FindAll(probe =>
            (probe.Trial.Standing == Standing.Unclear || probe.Trial.IsUntried) && probe.Step > above && probe.Step < below
            && !(probe.Trial.IsCutShort
                && lacking.Exists(other => other.Step > probe.Step && probe.Trial.Failing.Any(other.Misses))));
    }
}
