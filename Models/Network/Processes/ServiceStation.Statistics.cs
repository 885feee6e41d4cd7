namespace Sojourn.Models;

public sealed partial class ServiceStation
{
    /// <summary>The meter's counts, in the types that processes know from resources.</summary>
    private sealed class Statistics : Observer, IStatistics
    {
        private readonly Meter _meter;
        private readonly Simulation _simulation;
        private (double Busy, double OnDuty) _serverTime;
        private double _since;

        public Statistics(StationContext context)
        {
            (_meter, _simulation, _since) = (context.Meter, context.Simulation, context.Simulation.Now);
            (InSystem, InQueue) = (new Gauge(_simulation), new Gauge(_simulation));
            _simulation.Track(this);
        }

        public Gauge InSystem { get; }

        public Gauge InQueue { get; }

        public Tally Sojourn { get; } = new();

        public Tally Wait { get; } = new();

        public long[] Outcomes { get; } = new long[Enum.GetValues<Outcome>().Length];

        public double Utilization => ServerTime.Busy / ServerTime.OnDuty;

        private (double Busy, double OnDuty) ServerTime =>
            (_serverTime.Busy + _meter.Busy * (_simulation.Now - _since),
                _serverTime.OnDuty + _meter.Servers * (_simulation.Now - _since));

        public void Reset()
        {
            Sojourn.Reset();
            Wait.Reset();
            Array.Clear(Outcomes);
            (_serverTime, _since) = (default, _simulation.Now);
        }

        public override void Elapse(double time) => (_serverTime, _since) = (ServerTime, _simulation.Now);

        public override void Arrive(int job) => Recount();

        public override void Start(int job) => Recount();

        public override void Stop(int job) => Recount();

        public override void Refuse(int job)
        {
            Outcomes[(int)Outcome.Lost]++;
            Recount();
        }

        public override void Leave(int job, Stay stay)
        {
            Outcomes[(int)stay.Outcome]++;
            Sojourn.Add(stay.Sojourn);
            Wait.Add(stay.Wait);
            Recount();
        }

        private void Recount()
        {
            InSystem.SetCount(_meter.Present);
            InQueue.SetCount(_meter.Present - _meter.InService);
        }
    }
}
