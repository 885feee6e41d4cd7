namespace Sojourn.Reports;

/// <summary>A fit: the log's statistics, its arrivals by period, its service distributions, and the waits.</summary>
internal sealed class FitReport(FitResult fit, long? seed = null) : Report
{
    private const int Shown = 4;
    private const int CandidatesShown = 5;
    private const int MostClassesDrawn = 6;
    private const int LongestBar = 30;

    private readonly bool _inSeconds = fit.Log.InSeconds;
    private readonly DisplayUnit _rates = DisplayUnit.For(-1, fit.Arrivals.Rate, fit.Log.InSeconds);

    public override string Title => $"What {Path.GetFileName(fit.Log.Path)} says";

    public override IEnumerable<Cell> Summary => [Conclusion];

    public override IReadOnlyList<string> Warnings => fit.Warnings;

    public override long? Seed => seed;

    /// <summary>Such as "The arrivals are Poisson within each hour."</summary>
    private string Conclusion => fit.Arrivals.Pattern switch
    {
        ArrivalPattern.Poisson => "The arrivals are Poisson, at a steady rate.",
        ArrivalPattern.PoissonByPeriod => $"The arrivals are Poisson within each {PeriodName}, at a rate that varies.",
        _ => $"The arrivals are {(IsFar ? "far from" : "not")} Poisson.",
    };

    private bool IsFar => fit.Arrivals.Test is { Passes: false, Distance: > 0.15 };

    private string PeriodName =>
        _inSeconds && fit.Arrivals.PeriodLength == 3600 ? "hour" : $"period of {Time(fit.Arrivals.PeriodLength)}";

    public override void Write(IReportWriter writer)
    {
        WriteStatistics(writer);
        writer.Say();
        WriteArrivals(writer);
        foreach (var jobs in fit.Classes.Where(jobs => jobs.Service is not null))
        {
            writer.Say();
            WriteService(writer, jobs);
        }

        writer.Say();
        WriteWaits(writer);
    }

    protected override void WritePage(Page page)
    {
        var charts = new FitCharts(fit);
        WriteStatistics(page);
        page.Heading("Arrivals");
        page.Show(charts.Profile(), charts.Gaps());
        WriteArrivals(page);
        if (fit.Waits is not { } waits)
            return;
        page.Heading("Service");
        foreach (var (index, jobs) in fit.Classes.Index())
        {
            WriteService(page, jobs);
            page.Show(index < MostClassesDrawn ? charts.Service(jobs) : []);
        }

        page.Heading("Waits");
        WriteWaits(page);
        page.Show(charts.Waits(waits));
    }

    private void WriteStatistics(IReportWriter writer)
    {
        var log = fit.Log;
        var filter = OptionNames.Of(nameof(LogOptions.Where));
        writer.Say(
            $"{Path.GetFileName(log.Path)}: {Digits.Count(log.Jobs, "job")} over {Time(log.Times[^1] - log.Times[0])}, "
            + $"at a rate of {_rates.Show(fit.Arrivals.Rate, Shown)}"
            + (log.FilteredRows > 0 ? $"; {filter} left out {Digits.Count(log.FilteredRows, "row")}" : "")
            + (log.UnusableRows > 0 ? $"; {Digits.Count(log.UnusableRows, "unusable row")}." : "."),
            Tone.Strong);
        var table = new Table(
            "of", Column.Numbers("mean"), Column.Numbers("squared CV"), Column.Numbers("lag-1 correlation"));
        void Add(string name, SeriesSummary series, Func<double, string> show) => table.Add(
            name, show(series.Mean), Digits.Of(series.Scv, 3),
            series.Autocorrelation is [var next, ..] ? Digits.Of(Math.Round(next, 3)) : "");

        Add("gaps", fit.Arrivals.Gaps, Time);
        if (fit.Service is not null)
            Add("service", fit.Service.Values, Work);
        writer.Say();
        writer.Show(table);
    }

    private void WriteArrivals(IReportWriter writer)
    {
        var (arrivals, test) = (fit.Arrivals, fit.Arrivals.Test);
        writer.Say(Conclusion, arrivals.IsPoisson ? Tone.Good : Tone.Bad);
        var chance = test.PValue < 1e-4 ? "< 0.0001" : $"= {Digits.Of(test.PValue, 2)}";
        var rounding = arrivals.Resolution > arrivals.Gaps.Mean / 100
            ? $", allowing for times rounded to {Time(arrivals.Resolution)}"
            : "";
        var remark = arrivals.IsPoisson || IsFar ? ""
            : test.Passes ? $" But the count per {PeriodName} varies more than Poisson counts do."
            : " If the rate changes faster than the periods below, "
                + $"try a shorter {OptionNames.Of(nameof(FitOptions.PeriodLength))}.";
        writer.Say(
            $"Distance from Poisson {Digits.Of(test.Distance, 2)}, p {chance}, "
            + $"tested at the {Digits.Percent(PoissonTest.Level)} level{rounding}.{remark}");
        var table = new Table("period", Column.Numbers("arrivals"), Column.Numbers("rate"), "");
        var most = arrivals.ByPeriod.Max(period => period.Rate);
        foreach (var period in MergeEmptyPeriods(arrivals.ByPeriod))
        {
            table.Add(
                Labels.Of(period.Period, _inSeconds), Digits.Count(period.Arrivals), _rates.Show(period.Rate, 3),
                new(new string('#', (int)Math.Ceiling(period.Rate / most * LongestBar)), Tone.Faint));
        }

        writer.Say();
        writer.Show(table);
    }

    private void WriteService(IReportWriter writer, ClassFit jobs)
    {
        var service = jobs.Service!;
        var subject = fit.Log.Classes is null
            ? "The service"
            : $"The service of {jobs.Name} ({Digits.Count(jobs.Log.Jobs, "job")}, mean {Work(service.Values.Mean)})";
        writer.Say(
            service.Chosen is { } chosen
                ? $"{subject} is {chosen.Text}."
                : $"{subject} fits no usual distribution, so the model uses the log's own values.",
            Tone.Strong);
        if (service.Candidates.Count < 2)
            return;
        var table = new Table("distribution", Column.Numbers("BIC over best"), Column.Numbers("distance"), "fits");
        foreach (var each in service.Candidates.Take(CandidatesShown))
        {
            table.Add(
                each.Text, Digits.Count((long)Math.Round(each.Bic - service.Candidates[0].Bic)),
                Digits.Fixed(each.Distance, 2), each.Fits ? new Cell("yes", Tone.Good) : "no");
        }

        writer.Say();
        writer.Show(table);
    }

    private void WriteWaits(IReportWriter writer)
    {
        if (fit.Waits is not { } waits)
            return;
        writer.Say(
            $"With {Digits.Count(fit.Servers, "server")}, for a mean load of {Digits.Of(fit.Load!.Value, 3)}", Tone.Strong);
        var table = new Table("by", Column.Numbers("mean wait"));
        table.Add("replay of the log (one sample path)", Time(waits.Replay));
        table.Add(
            "fitted model",
            new(waits.Fitted is { } wait ? Time(wait) : "unknown", waits.DifferMuch ? Tone.Unsure : Tone.Plain));
        table.Add("Erlang C at the mean rate", Time(waits.ErlangC));
        writer.Say();
        writer.Show(table);
    }

    private static List<PeriodRate> MergeEmptyPeriods(IEnumerable<PeriodRate> periods)
    {
        var joined = new List<PeriodRate>();
        foreach (var period in periods)
        {
            if (period.Arrivals == 0 && joined is [.., { Arrivals: 0 } closed] && closed.Period.To == period.Period.From)
                joined[^1] = closed with { Period = closed.Period with { To = period.Period.To } };
            else
                joined.Add(period);
        }

        return joined;
    }

    private string Time(double time) => DisplayUnit.Time(time, _inSeconds, Shown);

    private string Work(double work) =>
        fit.Log.WorkDimension == Dimension.Time
            ? Time(work)
            : Digits.Of(work, Shown) + (fit.Log.WorkDimension == Dimension.Data ? " B" : "");
}
