namespace Sojourn.Models;

/// <summary>What all replications of a run share, worked out once.</summary>
internal sealed class RunPlan
{
    /// <summary>
    /// Over all the replications that are alive together. A job takes 96 bytes, twice that while its table doubles,
    /// and more for its place in a queue and its alarm.
    /// </summary>
    public static readonly MemoryLimit JobsInMemory = new(12_000_000, BytesEach: 320);

    private const double MostJobsInOneReplication = 1e11;

    public RunPlan(Model model, RunOptions options)
    {
        (Model, Options) = (model, options);
        Optional = new OptionalStatistics([.. options.Metrics, .. options.AlsoReport]);
        Periods = Period.Of(model);
        int[] everyClass = [.. Enumerable.Range(0, model.Classes.Count)];
        ClassesAt = [.. model.Stations.Select((_, station) => model.Graph.ClassesAt(station).ToArray()), everyClass];
        ArrivalRate = model.RoughArrivalRate;
        StandingJobs = model.Classes.Where(jobs => jobs.IsBounded).Sum(jobs => (double)jobs.Arrivals.Population)
            + model.Stations.Zip(RoughLoads(model), (at, load) => at.Initial + Math.Min(at.Servers, load)).Sum();
        if (StandingJobs > JobsInMemory.Most)
        {
            throw new ModelException(
                Invariant($"The model keeps about {StandingJobs:N0} jobs present, ")
                + Invariant($"and a simulation holds at most {JobsInMemory.Most:N0}, which is {JobsInMemory.Name}. ")
                + $"Scale it down, or use {OptionNames.Solve}.",
                JobsInMemory.Cause);
        }
    }

    public Model Model { get; }

    public RunOptions Options { get; }

    public OptionalStatistics Optional { get; }

    public IReadOnlyList<Period> Periods { get; }

    /// <summary>The length of the schedules' cycle; null if there are none.</summary>
    public double? Cycle => Periods is [.., var last] ? last.To : null;

    /// <summary>The classes that each meter sees: one entry for each station, and a last for the network.</summary>
    public int[][] ClassesAt { get; }

    /// <summary>Roughly the jobs that arrive from outside per unit time. It only sizes the work.</summary>
    public double ArrivalRate { get; }

    /// <summary>Roughly the jobs that are present without any queueing. It only sizes the work.</summary>
    public double StandingJobs { get; }

    /// <summary>
    /// The numbers present that show the warm-up and any drift: at each station, and then of each class that shares one,
    /// since a steady total can hide one class that pushes out another.
    /// </summary>
    public List<(int Station, int? Class)> Series => field ??=
    [
        .. Model.Stations.Select((_, station) => (station, (int?)null)),
        .. ClassesAt[..^1].SelectMany((classes, station) =>
            classes.Where(_ => classes.Length > 1).Select(jobClass => (station, (int?)jobClass))),
    ];

    public Influence Influence => field ??= new(Model);

    /// <summary>How many replications share the memory.</summary>
    public int AliveTogether { get; set; } = 1;

    public int MostJobsPresent =>
        (int)Math.Min(JobsInMemory.Most / AliveTogether + 2 * StandingJobs, JobsInMemory.Fitting);

    /// <summary>Totals for each station and, if there is more to it than one station, a last for the network.</summary>
    public MeterTotals[] NewTotals()
    {
        var meterTotals = new MeterTotals[Model.Stations.Count + (Model.IsNetwork ? 1 : 0)];
        for (var index = 0; index < meterTotals.Length; index++)
            meterTotals[index] = new MeterTotals(Optional, Model.Classes.Count, Periods.Count);
        return meterTotals;
    }

    public int IndexOf(Period period) => Periods.Index().First(each => each.Item == period).Index;

    /// <summary>Refuses replications that each fit in memory, but not side by side.</summary>
    public void CheckMemory()
    {
        if (AliveTogether * StandingJobs > JobsInMemory.Most)
        {
            throw new ModelException(
                Invariant($"Each of {AliveTogether:N0} replications keeps about {StandingJobs:N0} jobs present, ")
                + Invariant($"and a simulation holds at most {JobsInMemory.Most:N0}, which is {JobsInMemory.Name}. ")
                + $"Lower {OptionNames.Replications}, scale the model down, or use {OptionNames.Solve}.",
                JobsInMemory.Cause);
        }
    }

    /// <summary>Refuses a horizon or warm-up so long that no replication would finish it.</summary>
    public void CheckHorizon(string option, double time)
    {
        if (time * ArrivalRate > MostJobsInOneReplication && Model.Classes.All(jobs => jobs.Sources is null))
        {
            throw new ModelException(
                Invariant($"{option} is {time}, which takes about {time * ArrivalRate:0.#e0} jobs in each replication; ")
                + Invariant($"the most is {MostJobsInOneReplication:0e0}. Lower it, or leave it out."));
        }
    }

    /// <summary>The work that open classes bring to each station per unit time, if none visits it twice.</summary>
    private static double[] RoughLoads(Model model)
    {
        var (graph, loads) = (model.Graph, new double[model.Stations.Count]);
        foreach (var (index, jobs) in model.Classes.Index())
        {
            var shares = new Dictionary<int, double>();
            PassOn(graph.Entry(index), 1);
            var inOrder = VisitGraph.Reachable(graph.Entry(index).Targets, at => graph.After(at, index).Targets).Keys;
            foreach (var station in inOrder)
            {
                var share = Math.Min(1, shares[station]);
                var time = model.ServiceAt(station, index)?.Mean / model.Stations[station].Speed[^1] ?? 0;
                if (double.IsFinite(time))
                    loads[station] += jobs.Batch.Mean * jobs.Arrivals.Rate * share * time;
                PassOn(graph.After(station, index), share);
            }

            void PassOn(Move move, double share)
            {
                foreach (var branch in move.Branches)
                    shares[branch.To] = shares.GetValueOrDefault(branch.To) + share * (branch.Share ?? 1);
            }
        }

        return loads;
    }
}
