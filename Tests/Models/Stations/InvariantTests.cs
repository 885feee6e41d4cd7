namespace Sojourn.Models.Tests;

/// <summary>Steps random networks one event at a time, and checks what must hold after each.</summary>
public class InvariantTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Random_networks_keep_their_invariants(int seed)
    {
        var (networks, events) = (new RandomNetworks(seed), 0L);
        for (var round = 0; round < 400; round++)
            events += Walk(networks.Next());
        Assert.InRange(events, 300_000, long.MaxValue);
    }

    private static long Walk(Model model)
    {
        var plan = new RunPlan(model, new RunOptions { Trace = visit => CheckVisit(model, visit) });
        var meterTotals = plan.NewTotals();
        Network? network = null;
        try
        {
            network = new Network(plan, 0, meterTotals);
            var clock = network.Simulation;
            for (var before = 0.0; clock.Events < 1000 && clock.AdvanceOne(); before = clock.Now)
            {
                Assert.True(network.Simulation.Now >= before);
                var alive = network.Boundary.Jobs.Added - network.Boundary.Jobs.Removed;
                Assert.Equal(alive, network.Centres.Sum(centre => centre.Meter.Present));
                foreach (var centre in network.Centres)
                    CheckStation(centre, network.Simulation.Now);
            }
        }
        catch (ModelException stuck)
            when (stuck.Message.StartsWith("Deadlock", StringComparison.Ordinal) || stuck.Message.Contains("no free place"))
        {
            Assert.Contains(model.Stations, station => station.WhenFull == WhenFull.Block);
        }

        return network?.Simulation.Events ?? 0;
    }

    private static void CheckStation(Centre centre, double now)
    {
        var (station, meter, totals) = (centre.Context.Station, centre.Meter, centre.Meter.Totals.All);
        var inside = meter.Present - (centre.Admission?.Outside ?? 0);
        var blocked = (centre as QueueingCentre)?.BlockedBy ?? [];
        var waiting = inside - meter.InService - blocked.Count;

        Assert.Equal(totals.Arrivals, totals.Served + totals.Abandoned + totals.Lost + meter.Present);
        Assert.InRange(inside, 0, station.Capacity);
        Assert.InRange(meter.Busy, 0, Math.Min(meter.InService, meter.Servers));
        Assert.InRange(waiting, 0, inside);
        Assert.All(blocked, admission => Assert.False(admission.HasRoom));

        // At the instant of a change of shift, either number may be in force. A server may hold several blocked jobs.
        var onShift = station.Shifts is { } shifts
            ? Math.Min(shifts.ValueAt(now), shifts.ValueAt(Math.Max(0, now - 1e-9)))
            : station.Servers;
        if (waiting >= (station.Bulk is { Mode: BulkMode.Full } full ? full.Size : 1))
            Assert.True(meter.Busy + blocked.Count >= onShift, "A server idles beside a job that it may take.");
    }

    private static void CheckVisit(Model model, Visit visit)
    {
        Assert.Equal(visit.Left - visit.Arrived, visit.Wait + visit.Service, tolerance: 1e-9);
        Assert.True(visit is { Wait: >= 0, Service: >= 0 });
        var station = model.Stations[model.IndexOf(visit.Station)];
        if (visit.Outcome == Outcome.Served && station is { HasConstantSpeed: true, Bulk: null }
            && station.Discipline != Discipline.ProcessorSharing)
            Assert.Equal(visit.Work, visit.Service, tolerance: 1e-9);
    }
}
