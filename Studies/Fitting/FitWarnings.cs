namespace Sojourn.Studies;

/// <summary>Puts into words where a fitted model may mislead.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> For(FitResult fit) => fit.Log.Warnings.Concat(OfLog(fit)).Concat(OfModel(fit));

    private static IEnumerable<string> OfLog(FitResult fit)
    {
        var (log, arrivals) = (fit.Log, fit.Arrivals);
        if (log.Jobs < 100)
        {
            yield return $"With {log.Jobs} rows the estimates are rough, and almost any traffic passes as Poisson. "
                + "Use a longer log.";
        }
        else if (log.Times.Zip(log.Times.Skip(1), (earlier, later) => later - earlier).Max()
            > 0.9 * arrivals.Window.Length)
        {
            yield return "One gap is over 90% of the log, and lowers the rate to match. "
                + "Look for a wrong date in the first or last row.";
        }

        var step = arrivals.Gaps.Scv > 0 ? arrivals.Resolution : 0;
        if (step >= arrivals.PeriodLength)
            yield return "The times are rounded to a whole period or more, so the test cannot see bursts within one.";
        if (2 * step > arrivals.Gaps.Mean && 2 * step > fit.MeanServiceTime)
            yield return "The times are rounded coarsely. A replay takes them as logged, and so overstates the wait.";
        if (log.Work is null)
        {
            yield return $"The log shows no service times, so the model has a stand-in. Pass {OptionNames.ServiceColumn}, "
                + $"or {OptionNames.StartColumn} and {OptionNames.EndColumn}.";
        }
        else if (log is { InSeconds: true, WorkDimension: Dimension.None } && fit.GivenSpeed is null)
        {
            yield return $"The service has no unit, so 1 is taken to last a second. Pass {OptionNames.Unit} for durations, "
                + $"or {OptionNames.Speed} for amounts of work.";
        }
    }

    private static IEnumerable<string> OfModel(FitResult fit)
    {
        if (!fit.Arrivals.IsPoisson)
        {
            yield return fit.Arrivals.UnroundedScv < 1
                ? "The arrivals are more regular than Poisson ones, "
                    + "so Erlang C and other Poisson formulas overstate the wait."
                : "The arrivals are not Poisson, so Erlang C and other Poisson formulas can ask for far too few servers. "
                    + $"Size on a replay ({OptionNames.Replay}).";
        }
        else if (fit.Arrivals.IsOverdispersed)
        {
            yield return "The rate also changes in ways that do not repeat, and the model has only its average. "
                + $"Check a plan on a replay ({OptionNames.Replay}).";
        }

        if (fit.Service?.Values.Autocorrelation is [var next, ..]
            && Math.Abs(next) > Math.Max(0.1, 4 / Math.Sqrt(fit.Log.Jobs)))
            yield return "Successive service times are correlated, which only a replay keeps.";
        if (fit.Waits is { Fitted: double.PositiveInfinity })
        {
            yield return $"With servers: {fit.Servers} the model is overloaded, and its wait grows without bound. "
                + $"Raise {OptionNames.Servers}.";
        }
        else if (fit.Waits is { DifferMuch: true })
        {
            yield return "The fitted model's wait differs much from the replay's: it misses something in the log, "
                + "or the log is short. Check a plan on both.";
        }
    }
}
