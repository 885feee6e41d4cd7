namespace Sojourn.Studies;

/// <summary>What a log says, and a model of it.</summary>
public sealed class FitResult
{
    internal FitResult(JobLog log, FitOptions options)
    {
        (Log, GivenSpeed) = (log, options.Speed);
        Arrivals = new(log, options.PeriodLength);
        Service = FitService(log);
        Classes = log.Classes is null
            ? [new("jobs", log, Arrivals.Rate, Service)]
            : [.. log.ByClass().Select(each => FitClass(each.Name, each.Log))];
        Servers = options.Servers ?? UsualServers();
        Model = new FittedModelFile(this, folder: null).Build(replay: false);
    }

    /// <summary>The log.</summary>
    public JobLog Log { get; }

    /// <summary>The arrivals of all classes.</summary>
    public ArrivalFit Arrivals { get; }

    /// <summary>The service of all classes; null if the log has none.</summary>
    public ServiceFit? Service { get; }

    /// <summary>The classes by name; without a class column, just "jobs".</summary>
    public IReadOnlyList<ClassFit> Classes { get; }

    /// <summary>The mean number of busy servers, in erlangs; null if the log has no service.</summary>
    public double? Load => Arrivals.Rate * MeanServiceTime;

    /// <summary>The number of servers in the models.</summary>
    public int Servers { get; }

    /// <summary>One station, "queue", with the fitted arrivals and service.</summary>
    public Model Model { get; }

    /// <summary>The same station, fed the log's own jobs.</summary>
    public Model Replay => field ??= new FittedModelFile(this, folder: null).Build(replay: true);

    /// <summary>Null if the log has no service.</summary>
    public FitWaits? Waits { get; internal set; }

    /// <summary>What a reader should know before relying on the model.</summary>
    public IReadOnlyList<string> Warnings => [.. FitWarnings.For(this)];

    internal double? GivenSpeed { get; }

    internal double Speed => GivenSpeed ?? 1;

    internal double? MeanServiceTime => Service?.Values.Mean / Speed;

    /// <summary>The text of a commented model file, to be saved in <paramref name="folder"/>.</summary>
    /// <param name="folder">The path to the log is written from here.</param>
    /// <param name="replay">Whether to write <see cref="Replay"/> in place of <see cref="Model"/>.</param>
    public string ToModelFile(string folder = ".", bool replay = false) => new FittedModelFile(this, folder).Text(replay);

    private static ServiceFit? FitService(JobLog log) => log.Work is null ? null : new(log);

    private ClassFit FitClass(string name, JobLog own) =>
        new(name, own, Arrivals.Rate * own.Jobs / Log.Jobs, FitService(own));

    /// <summary>The square-root staffing rule, or 80% utilization if that takes fewer.</summary>
    private int UsualServers()
    {
        var peak = Arrivals.Cycle > 1
            ? new RateProfile(Log.Times, Arrivals.Window, Arrivals.Cycle).Rates.Max(period => period.Rate)
            : Arrivals.Rate;
        var load = peak * MeanServiceTime ?? 0;
        return (int)Math.Clamp(Math.Ceiling(Math.Min(load / 0.8, load + Math.Sqrt(load))), 1, Station.Unlimited - 1);
    }
}
