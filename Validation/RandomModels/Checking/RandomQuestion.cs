namespace Sojourn.Validation;

/// <summary>What is asked of a random model: mostly its steady state, and some of all the metrics.</summary>
internal static class RandomQuestion
{
    private const int OtherMetrics = 5;

    /// <summary>Out of reach, so that a run with a cap goes through its stages and spends its budget.</summary>
    private const double Precision = 0.001;

    /// <summary>A replication to a horizon takes about as long to set up as this many events.</summary>
    private const int SetUpEvents = 500;

    /// <summary>The share of a run's budget that goes to its paths.</summary>
    private const double PathShare = 0.01;

    /// <summary>The events of a short path.</summary>
    private const int ShortPath = 100;

    /// <summary>It draws the same question for any budget.</summary>
    /// <param name="dice">Fresh dice.</param>
    /// <param name="draft">The model.</param>
    /// <param name="pace">What the model costs.</param>
    /// <param name="events">The budget.</param>
    public static RunOptions Draw(Dice dice, Draft draft, ModelPace pace, double events)
    {
        var metrics = Metrics(dice, draft.Gap);
        if (draft.IsReplay)
            return new() { Metrics = metrics };
        if (dice.Chance(0.82))
        {
            var jobs = (long)Dice.Round(events * pace.JobsPerEvent);
            return dice.Chance(0.7)
                ? new() { Metrics = metrics, MaxJobs = jobs, Precision = Precision }
                : new() { Metrics = metrics, Jobs = jobs };
        }

        // On a lattice, events fall at the horizon itself.
        var time = pace.TimeFor(dice.Pick(5, 30, 300));
        var horizon = draft.IsLattice ? Math.Ceiling(time) : Dice.Round(time);
        var replications = Dice.Round(events / (horizon / pace.TimePerEvent + SetUpEvents));
        var options = new RunOptions { Replications = (int)Math.Max(2, replications) };
        return dice.Chance(0.5)
            ? options with { Metrics = metrics, Until = horizon, WarmUp = dice.Chance(0.3) ? horizon / 2 : null }
            : options with { Metrics = metrics.FindAll(metric => metric.IsOfState), AtTime = horizon };
    }

    /// <summary>A few sample paths, whose results differ between two models only if the paths do.</summary>
    public static RunOptions Paths(Draft draft, RunOptions question, ModelPace pace, double events)
    {
        // A quantile is read from a histogram, whose bins fall elsewhere in another unit.
        var metrics = RowLayout.Usual.Union(question.Metrics)
            .Where(metric => metric.Kind is not (MetricKind.SojournQuantile or MetricKind.WaitQuantile));

        // Where one job changes another's pace, a rounding error can grow exponentially, so the paths must be short.
        var isChaotic = draft.Stations.Exists(at => at.Has("speed") || at.Discipline.Shares || at.Discipline.IsPreemptive);
        var count = isChaotic && !draft.IsReplay ? (int)(PathShare * events / ShortPath) : 1;
        var until = Dice.Round(pace.TimeFor(PathShare * events / count));
        return new() { Metrics = [.. metrics], Until = draft.IsReplay ? null : until, Replications = count };
    }

    /// <summary>None stands for the usual ones.</summary>
    private static List<Metric> Metrics(Dice dice, double gap)
    {
        if (dice.Chance(0.25))
            return [];
        Metric[] always = [Metric.InSystem, Metric.Sojourn, Metric.Throughput];
        var kinds = Enum.GetValues<MetricKind>().Except(always.Select(metric => metric.Kind));
        return [.. always, .. dice.Shuffle(kinds).Take(OtherMetrics).Select(kind => new Metric(kind, Argument(kind)))];

        double? Argument(MetricKind kind) => kind switch
        {
            MetricKind.SojournQuantile or MetricKind.WaitQuantile => dice.Pick(0.1, 0.5, 0.8, 0.9, 0.99),
            MetricKind.Occupancy or MetricKind.OccupancyTail or MetricKind.ArrivalOccupancy => dice.Pick(0, 1, 2, 3, 6),
            _ => new Metric(kind).IsAtTime ? gap * dice.Pick(0, 0.5, 1, 2, 5) : null,
        };
    }
}
