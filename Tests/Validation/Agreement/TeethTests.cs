using System.Runtime.CompilerServices;
using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>A subtly wrong system, run at the suite's budget against the right system's formulas, must be caught.</summary>
public class TeethTests
{
    [Theory]
    [InlineData("birth-death: M/M/1, load 0.3")]
    [InlineData("birth-death: M/M/1, load 0.7")]
    [InlineData("birth-death: M/M/1, load 0.9")]
    public void Service_one_percent_slow(string name) =>
        Caught(name, station => station with { Service = Distribution.Exponential(1.01) });

    [Theory]
    [InlineData(9)]
    [InlineData(11)]
    public void Capacity_off_by_one(int capacity) =>
        Caught("loss: M/M/4/10, load 0.7", station => station with { Capacity = capacity });

    [Fact]
    public void Lifo_for_fcfs() =>
        Caught("birth-death: M/M/1, load 0.3", station => station with { Discipline = Discipline.Lifo });

    [Fact]
    public void Lifo_without_its_preemption() =>
        Caught("insensitive: M/D/1/LIFO-PR, load 0.3", station => station with { Discipline = Discipline.Lifo });

    [Theory]
    [InlineData("insensitive: M/M/1/PS, load 0.7")]
    [InlineData("insensitive: M/lognormal/1/PS, load 0.7")]
    public void Fcfs_for_sharing(string name) => Caught(name, station => station with { Discipline = Discipline.Fcfs });

    [Fact]
    public void A_routing_probability_off_by_two_hundredths() =>
        Caught("open network: feedback, load 0.7", _ => Catalogue.Feedback(0.7, returning: 0.42));

    [Fact]
    public void The_same_draws_for_arrivals_and_service() => Caught("birth-death: M/M/1, load 0.7", (Model _) =>
        new Model(
            [new Station("queue", new SharedDraws(1))],
            [new JobClass("jobs") { Interarrival = new SharedDraws(1 / 0.7) }]));

    private static void Caught(string name, Func<Station, Station> fault) =>
        Caught(name, model => model.With(fault(model.Stations[0])));

    private static void Caught(string name, Func<Model, Model> fault)
    {
        var scenario = Catalogue.All.Single(each => each.Name == name);
        Assert.Equal(Verdict.Disagrees, scenario.Run(new SuiteOptions { Threads = 1 }, fault(scenario.Model)).Verdict);
    }

    /// <summary>
    /// Exponential, but every instance gives replication i the same numbers. It relies on a single thread's order.
    /// </summary>
    private sealed class SharedDraws(double mean) : Distribution
    {
        private readonly ConditionalWeakTable<RandomStream, RandomStream> _standIns = [];
        private int _replications;

        public override double Mean => mean;

        public override double Sample(RandomStream stream) =>
            _standIns.GetOrAdd(stream, _ => new Simulation(1, _replications++).Stream("shared")).Exponential(mean);
    }
}
