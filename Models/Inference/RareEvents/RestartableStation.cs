namespace Sojourn.Models;

/// <summary>
/// For rare-event methods: an ordinary station, with Poisson arrivals whose rate may change at each event, and a state that
/// can be set.
/// </summary>
internal sealed class RestartableStation
{
    private readonly Boundary _boundary;
    private readonly Centre _centre;
    private readonly NextArrival _arrival;
    private readonly ServiceStarts _starts;
    private readonly Distribution _service;
    private readonly double _speed;

    public RestartableStation(RunPlan plan, long replication)
    {
        var (station, classes) = (plan.Model.Stations[0], plan.Model.Classes);
        Simulation = new Simulation(plan.Options.Seed, replication) { Cancellation = plan.Options.Cancellation };
        var jobs = new JobTable(
            plan.MostJobsPresent,
            () => new ModelException($"Station \"{station.Name}\" holds too many jobs to simulate. Lower its capacity."));
        _boundary = new Boundary(Simulation, jobs, meter: null, classes: 1);
        var meter = new Meter(Simulation, new MeterTotals(plan.Optional));
        _centre = CentreFactory.Build(new StationContext(Simulation, jobs, plan.Model, 0, meter));
        (_centre.Exits[0], _centre.Lost) = (_boundary.WayOut(Outcome.Served), _boundary.WayOut(Outcome.Lost));
        var arrivalPoint = new ArrivalPoint(_boundary, 0, classes[0], _centre.Entrance);
        _arrival = new NextArrival(arrivalPoint);
        _starts = new ServiceStarts(Simulation);
        Random = arrivalPoint.OpenStream();
        (_service, _speed) = (station.ServiceFor(classes[0].Name)!, station.Speed[0]);
        if (!_service.IsExponential)
            _centre.Meter.Attach(_starts);
    }

    public Simulation Simulation { get; }

    public RandomStream Random { get; }

    public long Arrivals => _boundary.Arrivals;

    public int Present => _centre.Meter.Present;

    /// <summary>Runs one event, and returns the change in the number present, which is 0 for a loss.</summary>
    public int Step(double arrivalRate)
    {
        var before = Present;
        _arrival.Cancel();
        _arrival.SetAfter(Random.Exponential(1 / arrivalRate));
        Simulation.AdvanceOne();
        return Present - before;
    }

    public State Save() => new(Present, _starts.Ages());

    /// <summary>
    /// Empties the station, and puts in jobs whose residual work is drawn afresh, given the age of each service.
    /// </summary>
    public void Restore(State state)
    {
        _arrival.Cancel();
        Simulation.Advance(double.PositiveInfinity);
        for (var index = 0; index < state.Present; index++)
        {
            var job = _boundary.Enter(0);
            if (index < state.Ages.Length)
            {
                _boundary.Jobs[job].Work = _service.DrawRemainder(state.Ages[index] * _speed, Random);
                _boundary.Jobs[job].BringsWork = true;
            }

            _centre.Receive(job);
        }

        _starts.Backdate(state.Ages);
    }

    /// <summary>
    /// All that the future depends on: the number present, and how long each service has lasted, where that matters.
    /// </summary>
    public readonly record struct State(int Present, double[] Ages);

    private sealed class NextArrival(ArrivalPoint arrivalPoint) : Alarm(arrivalPoint.Simulation)
    {
        public override void Ring() => arrivalPoint.Arrive();

        public override string ToString() => arrivalPoint.ToString();
    }

    private sealed class ServiceStarts(Simulation simulation) : Observer
    {
        private readonly List<int> _jobs = [];
        private readonly List<double> _times = [];

        public override void Start(int job)
        {
            _jobs.Add(job);
            _times.Add(simulation.Now);
        }

        public override void Stop(int job)
        {
            var index = _jobs.IndexOf(job);
            _jobs.RemoveAt(index);
            _times.RemoveAt(index);
        }

        public double[] Ages() => [.. _times.Select(time => simulation.Now - time)];

        public void Backdate(double[] ages)
        {
            for (var index = 0; index < ages.Length; index++)
                _times[index] -= ages[index];
        }
    }
}
