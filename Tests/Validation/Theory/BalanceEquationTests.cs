using MathNet.Numerics.LinearAlgebra;
using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

/// <summary>Chains with no end are cut where what is left is far below the tolerance.</summary>
public class BalanceEquationTests
{
    [Fact]
    public void Birth_death_queues_with_every_feature_at_once() => ForRandom(40, random =>
    {
        var (c, rate, theta) = (random.Next(1, 5), random.Between(0.1, 1), random.Between(0.1, 2));
        var (room, sources) = (c + random.Next(1, 9), random.Next(6, 14));
        double[] speed = [random.Between(0.3, 3), random.Between(0.3, 3), random.Between(0.3, 3)];
        double[] join = [1, random.Between(0.2, 1), random.Between(0.2, 1)];
        var solution = Solve(
            Server with
            {
                Servers = c,
                Capacity = room,
                Speed = speed,
                Join = join,
                Patience = Distribution.Exponential(1 / theta)
            },
            Poisson(rate) with { Sources = sources });
        double Joins(int n) => n < room ? (sources - n) * rate * join[Math.Min(n, 2)] : 0;
        double Served(int n) => Math.Min(n, c) * speed[Math.Clamp(n - 1, 0, 2)];
        var law = MarkovChain.Solve(0, n => [(n + 1, Joins(n)), (n - 1, Served(n) + Math.Max(0, n - c) * theta)]);

        law.AssertOccupancy(n => n, solution);
        Near.Equal(law.Mean(Served), solution[Metric.Throughput]);
        Near.Equal(1 - law.Mean(Joins) / law.Mean(n => (sources - n) * rate), solution[Metric.PBlock]);
        Near.Equal(solution[Metric.InSystem], law.Mean(Joins) * solution[Metric.Sojourn]);
    });

    [Fact]
    public void Batches_at_many_servers() => ForRandom(10, random =>
    {
        var (c, small) = (random.Next(1, 6), random.Between(0.1, 0.9));
        var (rate, room) = (random.Between(0.1, 0.45) * c / (3 - 2 * small), random.Next(2) == 0 ? c + 4 : 110);
        var solution = Solve(
            Server with { Servers = c, Capacity = room < 110 ? room : Station.Unlimited },
            Poisson(rate) with { Batch = BatchSize.Discrete([1, 3], [small, 1 - small]) });
        var law = MarkovChain.Solve(0, n =>
            [(Math.Min(room, n + 1), rate * small), (Math.Min(room, n + 3), rate * (1 - small)), (n - 1, Math.Min(n, c))]);

        law.AssertOccupancy(n => n, solution);
        Assert.Equal(1 - law.Mean(n => Math.Min(n, c)) / (rate * (3 - 2 * small)), solution[Metric.PBlock], 1e-11);
    });

    [Fact]
    public void Batches_with_speeds_patience_and_a_capacity() => ForRandom(30, random =>
    {
        var (c, room, isGeometric) = (random.Next(1, 4), random.Next(3) == 0 ? 9 : 150, random.Next(2) == 0);
        double[] speeds = [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => random.Between(0.5, 2))];
        var (rate, leaving) = (0.15 * c * speeds[^1], random.Next(3) == 0 ? 0.4 : 0);
        var station = Server with
        {
            Servers = c,
            Speed = speeds,
            Capacity = room < 150 ? room : Station.Unlimited,
            Patience = leaving > 0 ? Distribution.ExponentialWithRate(leaving) : null,
        };
        var solution =
            Solve(station, Poisson(rate) with { Batch = isGeometric ? BatchSize.Geometric(2) : BatchSize.Constant(2) });
        double Served(int n) => Math.Min(n, c) * speeds[Math.Clamp(n, 1, speeds.Length) - 1];
        var law = MarkovChain.Solve(0, n => Enumerable.Range(1, 50)
            .Select(size => (Math.Min(room, n + size), rate * (isGeometric ? Math.Pow(0.5, size) : size == 2 ? 1 : 0)))
            .Append((n - 1, Served(n) + Math.Max(0, n - c) * leaving)));

        law.AssertOccupancy(n => n, solution);
        Near.Equal(law.Mean(Served), solution[Metric.Throughput]);
    });

    [Fact]
    public void Mixed_networks_with_speeds() => ForRandom(10, random =>
    {
        var c = random.Next(1, 4);
        double[] speeds = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Between(0.5, 2))];
        var rate = 0.3 * c * speeds[^1];
        var solution = new ModelBuilder()
            .Station(Server with { Servers = c, Speed = speeds, Discipline = Discipline.ProcessorSharing })
            .Station(new("think", Distribution.Exponential(1)) { Servers = Station.Unlimited })
            .Class(Poisson(rate, "open"))
            .Class(new("closed") { Population = 3 }).Route("queue", "think").Route("think", "queue")
            .Build().Solve();
        double Each(int n) => n == 0 ? 0 : Math.Min(n, c) * speeds[Math.Min(n, speeds.Length) - 1] / n;
        var law = MarkovChain.Solve((Open: 0, Closed: 0), at =>
        [
            ((at.Open + 1, at.Closed), at.Open < 45 ? rate : 0),
            ((at.Open, at.Closed + 1), 3 - at.Closed),
            ((at.Open - 1, at.Closed), at.Open * Each(at.Open + at.Closed)),
            ((at.Open, at.Closed - 1), at.Closed * Each(at.Open + at.Closed)),
        ]);

        Near.Equal(law.Mean(at => at.Open), solution[Metric.InSystem, "queue", "open"]);
        Near.Equal(law.Mean(at => at.Closed), solution[Metric.InSystem, "queue", "closed"]);
    });

    [Theory]
    [InlineData(BulkMode.Join)]
    [InlineData(BulkMode.Partial)]
    [InlineData(BulkMode.Full)]
    public void Bulk_service(BulkMode mode) => ForRandom(4, random =>
    {
        var size = random.Next(2, 4);
        var rate = random.Between(0.1, 0.45) * size;
        var solution = Solve(Server with { Bulk = new(size, mode) }, Poisson(rate));
        (int Served, int Waiting) Load(int served, int waiting) =>
            (served > 0 && mode != BulkMode.Join) || (mode == BulkMode.Full && waiting < size)
                ? (served, waiting)
                : (Math.Min(size, served + waiting), Math.Max(0, served + waiting - size));
        var law = MarkovChain.Solve((Served: 0, Waiting: 0), state =>
            [(Load(state.Served, state.Waiting + 1), state.Waiting < 70 ? rate : 0),
                (Load(0, state.Waiting), Math.Min(1, state.Served))]);

        law.AssertOccupancy(state => state.Served + state.Waiting, solution);
        Near.Equal(law.Mean(state => state.Waiting), solution[Metric.InQueue]);
        Near.Equal(law.Mean(state => Math.Min(1, state.Served)), solution[Metric.Utilization]);
    });

    [Fact]
    public void Retrials() => ForRandom(5, random =>
    {
        var (rate, theta) = (random.Between(0.1, 0.5), random.Between(0.2, 3));
        var solution = Solve(Server with { Capacity = 1, Retry = Distribution.Exponential(1 / theta) }, Poisson(rate));
        Orbit(rate, theta).AssertOccupancy(state => state.Busy + state.Orbit, solution);
    });

    [Fact]
    public void The_variance_of_the_time_in_orbit()
    {
        // One job is followed through the orbit. State 2j + 1 is a busy server with j others in orbit, and 2j an idle one.
        const double Rate = 0.5, Theta = 0.7;
        var leaving = Matrix<double>.Build.Dense(160, 160);
        for (var idle = 0; idle < 160; idle += 2)
        {
            (leaving[idle, idle], leaving[idle, idle + 1]) = (Rate + Theta * (idle / 2 + 1), -Rate);
            (leaving[idle + 1, idle + 1], leaving[idle + 1, idle]) = (idle < 158 ? 1 + Rate : 1, -1);
            if (idle > 0)
                (leaving[idle, idle - 1], leaving[idle - 1, idle + 1]) = (-Theta * idle / 2, -Rate);
        }

        var first = leaving.Solve(Vector<double>.Build.Dense(160, 1));
        var second = leaving.Solve(2 * first);
        var found = Orbit(Rate, Theta);
        var wait = found.Mean(state => state.Busy * first[2 * state.Orbit + 1]);
        var solution = Solve(Server with { Capacity = 1, Retry = Distribution.Exponential(1 / Theta) }, Poisson(Rate));
        Near.Equal(
            found.Mean(state => state.Busy * second[2 * state.Orbit + 1]) - wait * wait,
            solution[Metric.WaitVariance]);
    }

    [Theory]
    [InlineData(3, 1, 6, 0.7)]
    [InlineData(2, 1, 12, 0.3)]
    [InlineData(2, 3, 1, 0.6)]
    [InlineData(3, 2, 1, 0.85)]
    public void Erlang_arrivals_and_service(int gapPhases, int workPhases, int c, double load)
    {
        var solution = Solve(
            new Station("queue", Distribution.Erlang(workPhases, 1)) { Servers = c },
            Gaps(Distribution.Erlang(gapPhases, 1 / (load * c))));
        var law = MarkovChain.Solve((N: 0, Gap: 0, Work: 0), s =>
        [
            (s.Gap + 1 < gapPhases ? (s.N, s.Gap + 1, s.Work) : (Math.Min(75, s.N + 1), 0, s.Work), gapPhases * load * c),
            (s.Work + 1 < workPhases ? (s.N, s.Gap, s.Work + 1) : (s.N - 1, s.Gap, 0), workPhases * Math.Min(s.N, c)),
        ]);

        law.AssertOccupancy(s => s.N, solution);
        for (var n = 0; n < 8; n++)
        {
            Assert.Equal(gapPhases * law.Mean(s => s.N == n && s.Gap == gapPhases - 1 ? 1 : 0),
                solution[Metric.ArrivalOccupancy(n)], 1e-11);
        }
    }

    [Theory]
    [InlineData(0.5, 60)]
    [InlineData(0.9, 5)]
    [InlineData(2.5, 12)]
    public void General_service_with_and_without_a_capacity(double rate, int room)
    {
        var station = new Station("queue", Distribution.Erlang(3, 1)) { Capacity = room < 60 ? room : Station.Unlimited };
        var law = MarkovChain.Solve((N: 0, Work: 0), s =>
            [((s.N + 1, s.Work), s.N < room ? rate : 0),
                (s.Work < 2 ? (s.N, s.Work + 1) : (s.N - 1, 0), 3 * Math.Min(s.N, 1))]);

        law.AssertOccupancy(s => s.N, Solve(station, Poisson(rate)));
    }

    [Fact]
    public void Preemptive_priority_at_two_servers()
    {
        var law = MarkovChain.Solve((High: 0, Low: 0), s =>
        [
            ((s.High + 1, s.Low), s.High + s.Low < 22 ? 0.3 : 0), ((s.High, s.Low + 1), s.High + s.Low < 22 ? 0.2 : 0),
            ((s.High - 1, s.Low), Math.Min(2, s.High)), ((s.High, s.Low - 1), Math.Clamp(2 - s.High, 0, s.Low)),
        ]);

        var station = Server with { Servers = 2, Discipline = Discipline.PriorityPreemptive };
        var solution = Solve(station, Poisson(0.3, "high"), Poisson(0.2, "low") with { Priority = 1 });
        Near.Equal(law.Mean(s => s.Low), solution[Metric.InSystem, "queue", "low"]);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 0.15)]
    [InlineData(2, 0.3)]
    public void Closed_and_mixed_networks(int c, double rate)
    {
        // Three closed jobs go between two stations, and open ones pass through the first.
        var shared = new Station("a", Distribution.Exponential(1))
        {
            Servers = c,
            Discipline = Discipline.ProcessorSharing,
            ServiceByClass = new Dictionary<string, Distribution> { ["closed"] = Distribution.Exponential(0.5) },
        };
        var builder = new ModelBuilder().Station(shared).Station(new("b", Distribution.Exponential(0.8)))
            .Class(new("closed") { Population = 3 }).Route("a", "b").Route("b", "a");
        var solution = (rate > 0 ? builder.Class(Poisson(rate, "open")) : builder).Build().Solve();
        double Pace((int Closed, int Open) s) => Math.Min(1, (double)c / (s.Closed + s.Open));
        var law = MarkovChain.Solve((Closed: 0, Open: 0), s =>
        [
            ((s.Closed + 1, s.Open), s.Closed < 3 ? 1.25 : 0), ((s.Closed - 1, s.Open), 2 * s.Closed * Pace(s)),
            ((s.Closed, s.Open + 1), s.Open < 25 ? rate : 0), ((s.Closed, s.Open - 1), s.Open * Pace(s)),
        ]);

        Near.Equal(law.Mean(s => s.Closed), solution[Metric.InSystem, "a", "closed"]);
        Near.Equal(law.Mean(s => s.Closed + s.Open), solution[Metric.InSystem, "a"]);
        Near.Equal(law.Mean(s => s.Closed < 3 ? 1.25 : 0), solution[Metric.Throughput, null, "closed"]);
        law.AssertOccupancy(s => 3 - s.Closed, solution, "b");
    }

    private static List<((int Busy, int Orbit) State, double P)> Orbit(double rate, double theta) =>
        MarkovChain.Solve((Busy: 0, Orbit: 0), state => state.Busy == 0
            ? [((1, state.Orbit), rate), ((1, state.Orbit - 1), state.Orbit * theta)]
            : [((1, state.Orbit + 1), state.Orbit < 70 ? rate : 0), ((0, state.Orbit), 1)]);
}
