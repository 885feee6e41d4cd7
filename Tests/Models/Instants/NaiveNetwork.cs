using static Sojourn.Models.Tests.Fraction;

namespace Sojourn.Models.Tests;

/// <summary>
/// The manual's rules for a model of whole numbers and no chance, in exact fractions. It has no event set: it looks at
/// every job at every instant.
/// </summary>
internal sealed class NaiveNetwork(Model model)
{
    private readonly List<Job> _jobs = [];
    private readonly List<(Fraction Time, int Class, double? Work)> _coming = [];
    private readonly List<Trip> _visits = [];
    private readonly Dictionary<Route, int> _turns = new(ReferenceEqualityComparer.Instance);
    private Fraction _now = Whole(0);
    private int _count, _entered;

    private enum State { Waiting, Orbiting, Serving, Finished, Moving }

    public bool HasBlockedJobs => _jobs.Exists(job => job.State == State.Finished);

    public List<Trip> Run(int until)
    {
        Begin(until);
        while (_now.CompareTo(Whole(until)) <= 0)
        {
            while (EndServices() || MoveOne() || RetryOne() || ArriveOne() || AbandonOne())
            {
            }

            Elapse();
        }

        return _visits;
    }

    private void Begin(int until)
    {
        foreach (var (index, station) in model.Stations.Index())
        {
            for (var count = 0; count < station.Initial; count++)
                Arrive(New(model.InitialClassAt(index)), station, isInitial: true);
        }

        foreach (var (index, jobs) in model.Classes.Index())
        {
            for (var count = 0; count < jobs.Population; count++)
            {
                var first = Follow(jobs.Enters);
                var place = HasRoom(first) || !first.Blocks
                    ? first
                    : model.Graph.StationsOf(index).Select(each => model.Stations[each])
                        .First(each => HasRoom(each) || !each.Blocks);
                Arrive(New(index), place);
            }

            var gap = jobs.Interarrival?.Mean ?? 0;
            var times = jobs.Replay?.Times ?? (jobs.IsClosed ? []
                : jobs.Sources is { } sources ? Enumerable.Repeat(gap, sources - StartingJobs.InitialOf(model, index))
                : Enumerable.Range(1, until).SelectMany(turn => Enumerable.Repeat(turn * gap, (int)jobs.Batch.Mean)));
            _coming.AddRange(times.Select((time, row) => (Whole(time), index, jobs.Replay?.Work[row])));
        }
    }

    // Schedules change only at whole times, so it stops at each.
    private void Elapse()
    {
        var serving = _jobs.Where(job => job.State == State.Serving).Select(job => (job, Rate: RateAt(job.At))).ToList();
        var next = serving.Where(each => each.Rate.Top > 0).Select(each => _now + each.job.Left / each.Rate)
            .Concat(_jobs.SelectMany(job => new[] { job.Retries, job.GivesUp }).OfType<Fraction>())
            .Concat(_coming.Select(arrival => arrival.Time))
            .Append(new(_now.Top / _now.Bottom + 1, 1))
            .Min();
        foreach (var (job, rate) in serving)
            (job.Left, job.HasRun) = (job.Left - (next - _now) * rate, rate.Top > 0);
        _now = next;
        foreach (var station in model.Stations.Where(station => !In(station, State.Serving).Any(IsDone)))
            Dispatch(station);
    }

    private bool EndServices()
    {
        var ended = model.Stations.SelectMany(station => In(station, State.Serving)).Where(IsDone).ToList();
        foreach (var job in ended)
        {
            (job.State, job.Ticket, job.Ended) = (State.Finished, _count++, _now);
            job.Next = Follow(model.Classes[job.Class].Routes.GetValueOrDefault(job.At.Name));
        }

        var left = ended.Where(job => job.Next is not { Blocks: true } || job.Next == job.At).ToList();
        left.ForEach(job => Leave(job, Outcome.Served));
        while (Movers() is [_, ..] movers)
        {
            movers.ForEach(job => Leave(job, Outcome.Served));
            left.AddRange(movers);
        }

        foreach (var job in ended.Concat(left))
            Dispatch(job.At);
        return ended.Count + left.Count > 0;
    }

    // A blocked job that has a place to go to, or else a ring of jobs that have just finished.
    private List<Job> Movers()
    {
        var blocked = _jobs.Where(job => job.State == State.Finished).OrderBy(job => job.Ticket).ToList();
        return blocked.Find(job => HasRoom(job.Next, _jobs.Count(other => other.IsBoundFor(job.Next)))) is { } first
            ? [first]
            : blocked.Where(job => job.Ended == _now).Select(job => Ring([job])).FirstOrDefault(ring => ring is not null);

        List<Job> Ring(List<Job> path) => path[^1].Next == path[0].At
            ? path
            : blocked.Where(job => job.Ended == _now && job.At == path[^1].Next && !path.Exists(on => on.At == job.At))
                .Select(job => Ring([.. path, job])).FirstOrDefault(ring => ring is not null);
    }

    private bool MoveOne()
    {
        if (_jobs.Where(job => job.State == State.Moving).MinBy(job => job.Ticket) is not { } job)
            return false;
        if (job.Next is null)
            Exit(job);
        else
            Arrive(job, job.Next);
        return true;
    }

    private bool RetryOne()
    {
        if (FirstDue(job => job.Retries) is not { } job)
            return false;
        job.Order = HasRoom(job.At) && job.At.Discipline != Discipline.LifoPreemptive ? _count++ : job.Order;
        Admit(job, HasRoom(job.At));
        return true;
    }

    private bool ArriveOne()
    {
        if (_coming.Where(each => each.Time == _now).OrderBy(each => each.Class).ToList() is not [var arrival, ..])
            return false;
        _coming.Remove(arrival);
        Arrive(New(arrival.Class), Follow(model.Classes[arrival.Class].Enters), arrival.Work);
        return true;
    }

    private bool AbandonOne()
    {
        if (FirstDue(job => job.GivesUp) is not { } job)
            return false;
        Leave(job, Outcome.Abandoned);
        Exit(job);
        return true;
    }

    private void Arrive(Job job, Station station, double? work = null, bool isInitial = false)
    {
        var (hasRoom, joins) = (HasRoom(station), isInitial || station.JoinWith(Present(station)) == 1);
        (job.At, job.Arrived, job.Started, job.Order, job.HasRun) = (station, _now, null, _count++, false);
        job.Left = Whole(work ?? station.ServiceFor(model.Classes[job.Class].Name).Mean);
        if (joins && (hasRoom || station.Retry is not null))
        {
            job.GivesUp = station.Patience is null ? null : _now + Whole(station.Patience.Mean);
            Admit(job, hasRoom);
            return;
        }

        Leave(job, Outcome.Lost);
        Exit(job);
    }

    private void Admit(Job job, bool hasRoom)
    {
        job.State = hasRoom ? State.Waiting : State.Orbiting;
        job.Retries = hasRoom ? null : _now + Whole(job.At.Retry.Mean);
        Dispatch(job.At);
    }

    private void Dispatch(Station station)
    {
        while (In(station, State.Waiting).OrderBy(Rank).ToList() is [var next, ..] waiting)
        {
            var servers = In(station, State.Serving, State.Finished).GroupBy(job => job.Server).ToList();
            var open = servers.OrderBy(batch => batch.Key.Number).FirstOrDefault(batch =>
                batch.First().State == State.Serving && batch.Count() < station.BulkSize
                && (station.Bulk.Mode == BulkMode.Join || batch.Key.Began == _now));
            var worst = In(station, State.Serving).OrderBy(Rank).LastOrDefault();
            if (open is not null)
                next.Left = open.First().Left;
            else if (station.Discipline.IsPreemptive && servers.Count == OnShift(station) && Outranks(next, worst))
                worst.State = State.Waiting;
            else if (!station.Discipline.Shares && (servers.Count >= OnShift(station) || waiting.Count < station.LeastBulk))
                return;
            (next.State, next.GivesUp, next.Server) = (State.Serving, null, open?.Key ?? (_count++, _now));
            next.Started ??= _now;
        }

        bool Outranks(Job job, Job other) => other is not null && Rank(job).CompareTo(Rank(other)) < 0;
    }

    private Fraction Rank(Job job) => job.At.Discipline.Name switch
    {
        "lifo" or "lifo-pr" => Whole(-job.Order),
        "priority" or "priority-pr" => Whole(model.Classes[job.Class].Priority),
        "sjf" or "srpt" => job.Left,
        _ => Whole(0),
    };

    private void Leave(Job job, Outcome outcome)
    {
        (job.State, job.GivesUp, job.Retries) = (State.Moving, null, null);
        _visits.Add(new(job.Id, job.At.Name, outcome, job.Arrived.Value, job.Started?.Value ?? -1, _now.Value));
    }

    private void Exit(Job job)
    {
        _jobs.Remove(job);
        if (model.Classes[job.Class] is { Sources: not null, Interarrival: var gap })
            _coming.Add((_now + Whole(gap.Mean), job.Class, null));
    }

    private Job New(int jobClass)
    {
        _jobs.Add(new Job { Id = ++_entered, Class = jobClass });
        return _jobs[^1];
    }

    private Station Follow(Route route) => route is null
        ? null
        : model.Stations[model.IndexOf(
            route.Stations[((_turns[route] = _turns.GetValueOrDefault(route) + 1) - 1) % route.Stations.Count])];

    private IEnumerable<Job> In(Station station, params State[] states) =>
        _jobs.Where(job => ReferenceEquals(job.At, station) && states.Contains(job.State)).OrderBy(job => job.Order);

    private Job FirstDue(Func<Job, Fraction?> time) =>
        _jobs.Where(job => time(job) == _now).OrderBy(job => model.IndexOf(job.At.Name)).ThenBy(job => job.Order)
            .FirstOrDefault();

    private int Present(Station station) =>
        In(station, State.Waiting, State.Orbiting, State.Serving, State.Finished).Count();

    private bool HasRoom(Station station, int claimed = 0) =>
        In(station, State.Waiting, State.Serving, State.Finished).Count() + claimed < station.Capacity;

    private int OnShift(Station station) => (int)(station.Shifts?.ValueAt(_now.Value) ?? station.Servers);

    // Under sharing with no server on shift, not even a job of no work is served.
    private bool IsDone(Job job) => job.Left.Top == 0 && (job.HasRun || RateAt(job.At).Top > 0);

    private Fraction RateAt(Station station)
    {
        var (speed, jobs) = (Whole(station.SpeedWith(Present(station))), In(station, State.Serving).Count());
        return station.Discipline.Shares ? speed * Whole(Math.Min(jobs, OnShift(station))) / Whole(jobs) : speed;
    }

    private sealed class Job
    {
        public long Id;
        public int Class, Order, Ticket;
        public bool HasRun;
        public State State = State.Moving;
        public Station At, Next;
        public Fraction Arrived, Left, Ended;
        public Fraction? Started, Retries, GivesUp;
        public (int Number, Fraction Began) Server;

        public bool IsBoundFor(Station station) => State == State.Moving && ReferenceEquals(Next, station);
    }
}
