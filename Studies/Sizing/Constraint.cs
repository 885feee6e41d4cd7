namespace Sojourn.Studies;

/// <summary>A target, and one of the rows that it limits.</summary>
internal sealed record Constraint(Target Target, RowKey Row)
{
    /// <summary>
    /// The rows over all the time that the targets limit, when <paramref name="sized"/> is the station being sized.
    /// </summary>
    public static List<Constraint> For(Model model, IReadOnlyList<Target> targets, Station? sized, RunOptions options) =>
        targets.Count == 0
            ? throw new ModelException(
                $"There is no target to size for. Give at least one {OptionNames.Target}, such as \"p_wait < 20%\".")
            : [.. from target in targets
                  from row in RowsOf(model, Checked(target), sized, options)
                  select new Constraint(target, row)];

    private static Target Checked(Target target) => target is { Relation: "<", Limit: 0 }
        ? throw new ModelException(
            $"The target {target} cannot be met, since no metric is below 0. Use <=, or a small limit above 0.")
        : target;

    private static List<RowKey> RowsOf(Model model, Target target, Station? sized, RunOptions options)
    {
        if (target.Station is not null)
            model.IndexOf(target.Station);
        if (target.Class is not null)
            model.IndexOfClass(target.Class);
        var jobClass = model.Classes.Count > 1 ? target.Class : null;
        var rows = RowLayout.For(model, [target.Metric], options.AtTime is not null)
            .FindAll(row => row.Class == jobClass && row.Period is null);
        if (target.Station is not null || rows.Exists(row => row.Station is null))
            rows = rows.FindAll(row => row.Station == target.Station);
        else if (sized is not null)
            rows = rows.FindAll(row => row.Station == sized.Name);
        return rows.Count > 0 ? rows : throw new ModelException(
            $"The model has no {target.Metric}{target.Place}. Choose another metric, station or class.");
    }
}
