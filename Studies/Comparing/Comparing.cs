namespace Sojourn.Studies;

/// <summary>
/// Runs designs on common random numbers, and sets them against the first. Replication i of each sees the same arrivals
/// and the same work, so chance mostly cancels in their difference.
/// </summary>
public static class Comparing
{
    /// <summary>Compares two models, named "baseline" and "alternative".</summary>
    /// <exception cref="ModelException">A model cannot be run, or only one has units.</exception>
    public static ComparisonResult Compare(this Model baseline, Model alternative, RunOptions? options = null) =>
        Compare([new("baseline", baseline), new("alternative", alternative)], options);

    /// <summary>
    /// Runs all the designs on one budget, grown until each reaches the precision unless the options fix it.
    /// </summary>
    /// <exception cref="ModelException">
    /// There are not two designs with different names, one cannot be run, or only some have units.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled before every design had been run once.</exception>
    public static ComparisonResult Compare(this IEnumerable<Design> designs, RunOptions? options = null)
    {
        List<Design> all = [.. designs];
        options = (options ?? new()).Check();
        if (options.RareEvents)
        {
            throw new ModelException(
                $"{OptionNames.RareEvents} gives each design cycles of its own, which cannot be paired. "
                + "Run or sweep the designs.");
        }

        if (all.Count < 2)
            throw new ModelException("A comparison needs two designs or more. Give another model.");

        if (all.CountBy(design => design.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new ModelException($"The design \"{twice}\" is given twice. Leave one out, or give it another name.");
        if (all.Find(design => design.Model.InSeconds != all[0].Model.InSeconds) is { } odd)
        {
            throw new ModelException(
                $"Only one of \"{all[0].Name}\" and \"{odd.Name}\" has units. Give units to both or to neither.");
        }

        var (runs, caveat) = PairedRuns.Of(all, options);
        return new(all, runs, options, caveat);
    }
}
