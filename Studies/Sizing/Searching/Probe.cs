namespace Sojourn.Studies;

/// <summary>A value that a search tried, with its step in the range.</summary>
internal sealed record Probe(long Step, double Value, Trial Trial)
{
    // Formulas that integrate or invert are good to about this.
    public const double Tolerance = 1e-7;

    public bool HasResult => Trial.Result is not null;

    public bool IsUnstable => Trial.Fault is UnstableModelException;

    /// <summary>Whether its run was as long as it may be, and still could not tell.</summary>
    public bool IsUndecided => Trial is { Standing: Standing.Unclear, IsCutShort: false };

    /// <summary>Whether it took no simulation.</summary>
    public bool IsCheap => IsUnstable || Trial.Result is { IsSimulated: false };

    /// <summary>How far it is from meeting all the targets, from 0 to 1.</summary>
    public double Shortfall => Trial.Failing.Max(ShortfallOn);

    /// <summary>Whether the stride from another closed only a small part of the way that is left to some limit.</summary>
    public bool HasLevelledOff(Probe? since) => since is { HasResult: true }
        && Trial.Failing.Any(check => Distance(ValueOn(check), since.ValueOn(check)) < ShortfallOn(check) / 5);

    /// <summary>
    /// Whether a simulation found so few jobs where the variable acts that going further would change little. It would
    /// only stretch the clock, until its rounding swallows the jobs' times.
    /// </summary>
    public bool IsAllButEmpty(DecisionVariable variable) =>
        Trial.IsSampled && Trial.Result!.Estimators!.Read(variable.Present)?.Value < 1e-3;

    public bool Misses(int check) => HasResult && Trial.Checks[check].Standing == Standing.Missed;

    public bool IsAboveZero(int check) => ValueOn(check) > 0;

    /// <summary>Whether it does better than another on one check, by more than chance, rounding or a doubt would.</summary>
    public bool Beats(Probe? other, int check)
    {
        if (!HasResult || other is not { HasResult: true })
            return false;
        var (own, others) = (Trial.Checks[check].Row, other.Trial.Checks[check].Row);
        if (own.Doubt.VoidsInterval() || others.Doubt.VoidsInterval())
            return false;
        var (lower, higher) = Trial.Checks[check].Target.IsCeiling ? (own, others) : (others, own);
        return (lower.Low is null ? ValueOf(lower) : lower.High) < (1 - Tolerance) * (higher.Low ?? ValueOf(higher));
    }

    private static double? ValueOf(Row row) => row.Estimate ?? row.Exact;

    /// <summary>The relative difference, from 0 to 1; 1 if either is unknown or infinite.</summary>
    private static double Distance(double? one, double? other) =>
        one == other ? 0 : (one - other) / (one > other ? one : -other) is >= 0 and var share ? share : 1;

    private double? ValueOn(int check) => ValueOf(Trial.Checks[check].Row);

    private double ShortfallOn(int check) => Distance(ValueOn(check), Trial.Checks[check].Target.Limit);
}
