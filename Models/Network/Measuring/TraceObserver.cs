using System.Runtime.InteropServices;

namespace Sojourn.Models;

/// <summary>
/// Reports each visit as it ends. It times the service itself, apart from the station's account of the wait.
/// </summary>
internal sealed class TraceObserver(StationContext context, Action<Visit> report) : Observer
{
    private readonly Dictionary<int, (double Since, double Total)> _service = [];

    public override void Refuse(int job) => Report(job, 0, Outcome.Lost);

    public override void Start(int job) => ServiceOf(job).Since = context.Simulation.Now;

    public override void Stop(int job) => ServiceOf(job).Total += context.Simulation.Now - ServiceOf(job).Since;

    public override void Leave(int job, Stay stay) => Report(job, stay.Wait, stay.Outcome);

    private ref (double Since, double Total) ServiceOf(int job) =>
        ref CollectionsMarshal.GetValueRefOrAddDefault(_service, job, out _);

    private void Report(int job, double wait, Outcome outcome)
    {
        var state = context.Jobs[job];
        _service.Remove(job, out var service);
        report(new Visit
        {
            Replication = context.Simulation.Replication,
            Job = state.Id,
            Class = context.Classes[state.Class].Name,
            Station = context.Station.Name,
            Arrived = state.Arrived,
            Started = double.IsNaN(state.Started) ? null : state.Started,
            Left = context.Simulation.Now,
            Work = state.Work,
            Wait = wait,
            Service = service.Total,
            Outcome = outcome,
        });
    }
}
