using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>
/// Servers of one speed that are never preempted, blocked or off shift, and jobs that never give up. A service's
/// end is then known at its start, so each server is simply an alarm.
/// </summary>
internal sealed class PlainCentre(StationContext context, JobQueue queue) : Centre(context)
{
    public const Feature Allows =
        Feature.ManyServers | Feature.Capacity | Feature.Balking | Feature.Retry | Feature.AnyService
        | Feature.DegenerateService | Feature.BlindOrder | Feature.Priority | Feature.ShortestJob | Feature.OwnDiscipline
        | Feature.AnyArrivals | Feature.AnyRouting;

    private readonly double _speed = context.Station.Speed[0];

    // Servers are made when first needed, since there may be no end of them. The idle ones are a stack of indices.
    private Server[] _servers = [];
    private int[] _idle = [];
    private int _idleCount;
    private int _made;

    public override void Receive(int job) => Place(job, ref Arrive(job));

    public override void Enqueue(int job) => Place(job, ref Jobs[job]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int job, ref Job state)
    {
        // Dividing now keeps the division's latency off the critical path of the departure.
        state.Remaining = state.Work / _speed;
        var meter = Meter;
        if (meter.InService == meter.Servers)
        {
            queue.Add(job);
            return;
        }

        meter.Busy++;
        var server = _idleCount > 0 ? _servers[_idle[--_idleCount]] : AddServer();
        (server.Job, state.Started) = (job, Simulation.Now);
        meter.Start(job);
        server.SetAfter(state.Remaining);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(Server server)
    {
        var (simulation, jobs, meter) = (Simulation, Jobs, Meter);
        while (queue.Count > 0)
        {
            // The branch on whether this departure is the next event is unpredictable. Computing its time first lets the
            // processor resolve that branch while the totals are written.
            var (job, next) = (server.Job, queue.Take());
            ref var successor = ref jobs[server.Job = next];
            var due = (successor.Started = simulation.Now) + successor.Remaining;
            var exit = Complete(job, ref jobs[job], meter);
            meter.Start(next);
            exit.Receive(job);
            if (!simulation.TryGoStraightTo(due, server))
            {
                server.SetAt(due);
                return;
            }
        }

        FinishAndIdle(server);
    }

    private void FinishAndIdle(Server server)
    {
        var exit = Complete(server.Job, ref Jobs[server.Job], Meter);
        Meter.Busy--;
        _idle[_idleCount++] = server.Index;
        exit.Receive(server.Job);
    }

    /// <summary>Records the end of a service, and returns where the job goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Receiver Complete(int job, ref Job state, Meter meter)
    {
        var exit = Exits[state.Class];
        meter.Advance();
        meter.Stop(job);
        Leave(job, ref state, state.Started - state.Arrived, Outcome.Served);
        return exit;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Server AddServer()
    {
        if (_made == _servers.Length)
        {
            Array.Resize(ref _servers, Math.Max(1, 2 * _made));
            Array.Resize(ref _idle, _servers.Length);
        }

        return _servers[_made] = new Server(this, _made++);
    }

    private sealed class Server(PlainCentre centre, int index) : Alarm(centre.Simulation)
    {
        public int Index => index;

        public int Job { get; set; }

        public override void Ring() => centre.Finish(this);

        public override string ToString() => $"service at station \"{centre.Context.Station.Name}\"";
    }
}
