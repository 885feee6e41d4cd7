namespace Sojourn.Models;

/// <summary>Arrivals at the times in a log.</summary>
internal sealed class ReplaySource : Alarm
{
    private readonly ArrivalPoint _arrivalPoint;
    private readonly IReadOnlyList<double> _times;
    private readonly IReadOnlyList<double>? _work;
    private int _next;

    public ReplaySource(ArrivalPoint arrivalPoint, ArrivalLog log)
        : base(arrivalPoint.Simulation)
    {
        (_arrivalPoint, _times, _work) = (arrivalPoint, log.Times, log.Work);
        SetAfter(_times[0]);
    }

    public override void Ring()
    {
        if (_work is null)
            _arrivalPoint.Arrive();
        else
            _arrivalPoint.ArriveWith(_work[_next]);
        if (++_next < _times.Count)
            SetAt(Math.Max(Simulation.Now, _times[_next]));
    }

    public override string ToString() => _arrivalPoint.ToString();
}
