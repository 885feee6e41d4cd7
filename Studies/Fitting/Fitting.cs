namespace Sojourn.Studies;

/// <summary>From a log to a model.</summary>
public static class Fitting
{
    /// <summary>Tests the arrivals, fits the service, and sets the fitted model's wait beside that of a replay.</summary>
    /// <exception cref="ModelException">The log has too little to go on, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static FitResult Fit(this JobLog log, FitOptions? options = null)
    {
        options ??= new();
        Check(log, options);
        var fit = new FitResult(log, options);
        if (fit.MeanServiceTime is { } service)
            fit.Waits = Waits(fit, service, options.Run);
        return fit;
    }

    private static void Check(JobLog log, FitOptions options)
    {
        ModelException.Guard(() => Require.Positive(options.Speed ?? 1, OptionNames.Speed));
        ModelException.Guard(() => Require.AtLeast(options.Servers ?? 1, 1, OptionNames.Servers));
        var fault =
            log.Times[0] == log.Times[^1]
                ? $"All the usable rows have one arrival time, so there is no rate. Check {OptionNames.ArrivalColumn}."
            : log.Work?.Max() is 0 ? $"Every service time is 0. Check {OptionNames.ServiceColumn}."
            : log.WorkDimension != Dimension.None && !log.InSeconds
                ? $"The service has a unit, and the arrival times have none. Pass {OptionNames.TimeUnit}."
            : log.WorkDimension == Dimension.Data && options.Speed is null
                ? $"The service is an amount of data. Pass a {OptionNames.Speed} such as 64kbit/s."
            : null;
        if (fault is not null)
            throw new Origin(log.Path).Fault($"{fault} {string.Join(' ', log.Faults)}".TrimEnd());
    }

    private static FitWaits Waits(FitResult fit, double service, RunOptions run)
    {
        var replay = Simulate(fit.Replay, new() { Cancellation = run.Cancellation })[Metric.Wait].Estimate!.Value;
        var erlangC = SolveIfStable(Model.Kendall($"M/M/{fit.Servers}", fit.Arrivals.Rate, 1 / service))?[Metric.Wait];
        var (fitted, noise) = SolveIfStable(fit.Model) is null ? (double.PositiveInfinity, 0) : FittedWait(fit, run);

        // A difference counts if it is over 2% of a service time, and a factor of 1.5 (of 3 if it is within the noise).
        var (less, more) = (Math.Min(replay, fitted ?? replay), Math.Max(replay, fitted ?? replay));
        var differMuch = more - less > 0.02 * service && more > (more - less > 3 * noise ? 1.5 : 3) * less;
        return new(replay, fitted, erlangC ?? double.PositiveInfinity, differMuch);
    }

    /// <summary>The mean wait, and the standard deviation that it would have over as few jobs as the log has.</summary>
    private static (double? Wait, double Noise) FittedWait(FitResult fit, RunOptions run)
    {
        // A long cycle has little initialization bias, and a warm-up of whole cycles would use up the budget.
        var cycle = fit.Model.Classes[0].ArrivalSchedule?.Every;
        if (run.MaxJobs / (cycle * fit.Arrivals.Rate) is < 200 and var cycles)
            run = run with { Until = cycle, Replications = Math.Max(2, (int)cycles), MaxJobs = null };
        var result = Simulate(fit.Model, run with { Confidence = 0.95 });
        var (row, jobs) = (result[Metric.Wait], result.Jobs - result.WarmUpJobs);
        return (row.Estimate, (row.High - row.Estimate) / 1.96 * Math.Sqrt((double)jobs / fit.Log.Jobs) ?? 0);
    }

    private static Result Simulate(Model model, RunOptions run)
    {
        var result = model.Simulate(run with { Metrics = [Metric.Wait] });
        run.Cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private static Solution? SolveIfStable(Model model)
    {
        try
        {
            return model.Solve();
        }
        catch (UnstableModelException)
        {
            return null;
        }
    }
}
