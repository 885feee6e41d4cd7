namespace Sojourn.Models;

/// <summary>Limits that hold for every visit of one class to one station, in one period or in any.</summary>
internal sealed class StayBounds(Model model, int index, int jobClass, Period? period)
{
    private readonly Station _station = model.Stations[index];
    private readonly StationBounds _bounds = model.BoundsAt(index);

    /// <summary>Whether a job's service can begin later than its arrival.</summary>
    public bool CanBeDelayed =>
        CanQueue(ServersOnArrival)
        && !(_station is { Discipline.ServesArrivalsAtOnce: true, Shifts: null } && !_bounds.HasOrbit
            && !_bounds.MayBeBlocked);

    /// <summary>A job that can start as its patience ends does not abandon.</summary>
    public bool CanAbandon =>
        _station.Patience is { } patience && CanBeDelayed && Exceeds(LongestDelay, Support.Of(patience).Least);

    /// <summary>The longest time present and not in service.</summary>
    public double LongestWait =>
        _bounds.MayBeBlocked || (_station.Discipline.IsPreemptive && CanQueue(_bounds.FewestServers))
            ? double.PositiveInfinity
            : CanBeDelayed ? Math.Min(LongestDelay, Support.Of(_station.Patience).Most) : 0;

    public double LongestService
    {
        get
        {
            var work = _station.Bulk is null ? _bounds.WorkOf(index, jobClass).Most : _bounds.MostWork;
            var time = work / _station.Speed.Min();
            return !_station.Discipline.Shares || _bounds.MostPresent <= _bounds.FewestServers ? time
                : _bounds.MostPresent == Station.Unlimited || _bounds.FewestServers == 0 ? double.PositiveInfinity
                : time * _bounds.MostPresent / _bounds.FewestServers;
        }
    }

    private int ServersOnArrival => period is not null && _station.Shifts is { } shifts
        ? (int)shifts.ValueAt((period.From + period.To) / 2)
        : _bounds.FewestServers;

    // In order of arrival, each round of services starts as many of those ahead as there are servers.
    private double LongestDelay =>
        _station.Discipline == Discipline.Fcfs && _station is { Shifts: null, Bulk: null }
        && _bounds is { HasOrbit: false, MayBeBlocked: false, MostPresent: < Station.Unlimited }
            ? (_bounds.MostPresent - 1) / _station.Servers * (_bounds.MostWork / _station.Speed.Min())
            : double.PositiveInfinity;

    /// <summary>Whether one time is above another by more than rounding.</summary>
    public static bool Exceeds(double time, double limit) => time > limit * (1 + Ties.Rounding / 10);

    private bool CanQueue(int servers) =>
        _bounds.HasOrbit || _station.LeastBulk > 1 || (!_station.Discipline.Shares && Rivals() > Places(servers));

    private double Places(int servers) =>
        _station.Bulk is { Mode: BulkMode.Join } && !_bounds.MayBeBlocked && _station.Shifts is null
            ? Math.Min((double)servers * _station.BulkSize, Station.Unlimited - 1)
            : servers;

    // The most jobs that want a server at once, less those that a job of this class would preempt.
    private double Rivals() =>
        _station.Discipline == Discipline.PriorityPreemptive && _station.Shifts is null && !_bounds.MayBeBlocked
            ? Math.Min(
                _bounds.MostPresent,
                model.VisitorsOf(index).Where(jobs => jobs.Priority <= model.Classes[jobClass].Priority)
                    .Sum(jobs => (double)jobs.Arrivals.Population))
            : _bounds.MostPresent;
}
