namespace Sojourn.Models;

public sealed partial class ServiceStation
{
    private sealed class VisitRequest : Request<Visit>
    {
        private int _job;

        public int Class { get; set; }

        public double? Work { get; set; }

        public Visit Visit { get; set; }

        private ServiceStation Station => (ServiceStation)Pool!.Owner!;

        public override Visit Take()
        {
            Recycle();
            return Visit;
        }

        public override string ToString() => $"service at station \"{Station.Name}\"";

        protected override void Ask()
        {
            var jobs = Station._context.Jobs;
            _job = jobs.Add(Class, Simulation.Now);
            (jobs[_job].Work, jobs[_job].BringsWork) = (Work ?? 0, Work is not null);
            Station._visitors[_job] = this;
            Station._centre.Entrance.Receive(_job);
        }

        protected override void Leave()
        {
            Station._visitors.Remove(_job);
            Station._centre.Withdraw(_job);
        }
    }

    /// <summary>Every job leaves by this, just after its visit has been noted.</summary>
    private sealed class Exit(ServiceStation station) : Receiver
    {
        private Visit _latest;

        public void Note(Visit visit) => _latest = visit;

        public override void Receive(int job)
        {
            station._context.Jobs.Remove(job);
            if (!station._visitors.Remove(job, out var request))
                return;
            request.Visit = _latest;
            request.Complete();
        }
    }
}
