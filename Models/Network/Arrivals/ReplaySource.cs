namespace Sojourn.Models;

/// <summary>Arrivals at the times in a log.</summary>
internal sealed class ReplaySource : Source
{
    private readonly IReadOnlyList<double> _times;
    private readonly IReadOnlyList<double>? _work;
    private int _next;

    public ReplaySource(ArrivalPoint arrivalPoint, ArrivalLog log)
        : base(arrivalPoint)
    {
        (_times, _work) = (log.Times, log.Work);
        Plan(new(_times[0]));
    }

    public override void Act()
    {
        if (_work is null)
            ArrivalPoint.Arrive();
        else
            ArrivalPoint.ArriveWith(_work[_next]);
        if (++_next < _times.Count)
            Plan(new(_times[_next]));
    }
}
