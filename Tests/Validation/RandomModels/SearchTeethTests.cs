using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>Each check finds a fault that is planted in what is simulated, and blames no model without it.</summary>
public class SearchTeethTests
{
    [Fact]
    public void The_search_finds_servers_that_are_a_tenth_slow()
    {
        var plan = Planting(at => at with { Speed = [.. at.Speed.Select(speed => 0.9 * speed)] });
        var found = Enumerable.Range(1, 200)
            .Where(number => Rewrite.Plain.Read(ModelGenerator.Draw(seed: 1, number)).Features.All == Feature.ManyServers)
            .Select(number => Examine(number, plan))
            .First(model => model.Failure?.EndsWith(", disagrees.", StringComparison.Ordinal) == true);

        Assert.True(found.Marks.HasFlag(ModelMarks.Retried | ModelMarks.Survived));
        Assert.Null(Examine(found.Number, new()).Failure);
    }

    [Fact]
    public void The_path_finds_a_key_that_should_have_no_effect() => Found(
        "changes nothing for s1.capacity", load: 0.5, at => at.Capacity == 1_000_000 ? at with { Speed = [1.001] } : at);

    [Fact]
    public void The_path_finds_a_time_that_ignores_the_unit() =>
        Found("multiplied by 2^", load: 0.5, at => at with { Patience = Distribution.Constant(5) });

    [Fact]
    public void Two_runs_find_a_name_that_matters() =>
        Found("other names", load: 0.5, at => at.Name == "s1" ? at : at with { Speed = [1.2] });

    [Fact]
    public void A_model_that_is_refused_must_not_settle() =>
        Found("Yet Simulate settles", load: 1.5, at => at with { Speed = [3] });

    [Fact]
    public void A_queue_with_an_exact_throughput_must_not_grow() =>
        Found("its queue grows", load: 0.5, at => at with { Speed = [0.4] });

    [Fact]
    public void An_exception_is_a_crash_and_a_refusal_is_not()
    {
        var crashed = Examine(1, new() { Simulated = _ => throw new InvalidOperationException("Planted.") });
        var refused = Examine(1, new() { Simulated = _ => throw new ModelException("Planted.") });

        Assert.Equal((ModelMarks.Crashed, "InvalidOperationException: Planted."), (crashed.Marks, crashed.Failure));
        Assert.StartsWith("sojourn run random-1.yaml ", crashed.Commands.First());
        Assert.Equal((ModelMarks.Refused, null), (refused.Marks, refused.Failure));
    }

    [Fact]
    public void A_hang_is_a_crash()
    {
        var never = new TaskCompletionSource<Model>();
        var hung = Examine(1, new() { Simulated = _ => never.Task.Result, Patience = TimeSpan.FromMilliseconds(1) });
        never.SetCanceled();

        Assert.True(hung.Marks.HasFlag(ModelMarks.Crashed));
        Assert.StartsWith("It gave no answer", hung.Failure);
    }

    [Fact]
    public void Rows_that_break_littles_law_are_found()
    {
        RowKey[] keys = [new(Metric.InSystem, "queue"), new(Metric.Throughput, "queue"), new(Metric.Sojourn, "queue")];
        var law = Assert.Single(RowLaw.All(Model.Kendall("M/M/1", 1, 2), [.. keys], isSteady: true));

        Assert.Null(law.Breach(Reading(6, 2, 3)));
        Assert.Equal("in_system at queue: 7, but Little's law gives 6.", law.Breach(Reading(7, 2, 3)));

        Func<RowKey, Estimate?> Reading(params double[] values) =>
            key => values[Array.IndexOf(keys, key)] is var value ? new(value, 0.99 * value, 1.01 * value, 0.95) : null;
    }

    private static RandomModelResult Examine(int number, SearchPlan plan) => new Examination(seed: 1, number, plan).Run();

    private static SearchPlan Planting(Func<Station, Station> fault) =>
        new() { Simulated = model => model.With(model.Stations.Select(fault), model.Classes) };

    /// <summary>Examines M/M/1 under one number after another, since that picks the question and the changes.</summary>
    private static void Found(string says, double load, Func<Station, Station> fault)
    {
        var (station, jobs) = (new StationDraft("s1"), new ClassDraft("c1", isClosed: false));
        (station.Keys["service"], jobs.Keys["arrival_rate"]) = ($"exp(mean={new Duration(1)})", $"{new PerTime(load)}");
        var queue = new Draft(new Dice(1, 1, ""), richness: 1, isLattice: false);
        queue.Stations.Add(station);
        queue.Classes.Add(jobs);

        var found = Enumerable.Range(1, 20).First(number =>
            Run(number, Planting(fault)).Suspicions.Any(suspicion => suspicion.Message.Contains(says)));

        Assert.Null(Run(found, new()).Failure);

        RandomModelResult Run(int number, SearchPlan plan) => new Examination(seed: 1, number, plan) { Draft = queue }.Run();
    }
}
