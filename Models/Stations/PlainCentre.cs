using System.Runtime.CompilerServices;
using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>
/// Servers of one speed that are never preempted, blocked or off shift, and jobs that never give up. A service's
/// end is then known at its start, so each server is simply an alarm.
/// </summary>
internal sealed class PlainCentre(Site site, Line line) : Centre(site)
{
    private readonly double _speed = site.Station.Speed[0];

    // Servers are made when first needed, since there may be no end of them. The idle ones are a stack of indices.
    private Server[] _servers = [];
    private int[] _idle = [];
    private int _idleCount;
    private int _made;

    public override void Receive(int job)
    {
        Arrive(job);
        Place(job);
    }

    public override void Enqueue(int job) => Place(job);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int job)
    {
        if (Meter.InService == Meter.Servers)
        {
            line.Add(job);
            return;
        }

        Meter.Busy++;
        Start(_idleCount > 0 ? _servers[_idle[--_idleCount]] : AddServer(), job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(Server server, int job)
    {
        ref var state = ref Jobs[job];
        state.Started = Simulation.Now;
        server.Job = job;
        Meter.Start(job);
        server.SetAfter(state.Work / _speed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(Server server)
    {
        var job = server.Job;
        ref var state = ref Jobs[job];
        Meter.Advance();
        Meter.Stop(job);
        Leave(job, ref state, state.Started - state.Arrived, Outcome.Served);
        if (line.Count > 0)
        {
            Start(server, line.Take());
        }
        else
        {
            Meter.Busy--;
            _idle[_idleCount++] = server.Index;
        }

        Exits[state.Class].Receive(job);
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

        public override string ToString() => $"service at station \"{centre.Site.Station.Name}\"";
    }
}
