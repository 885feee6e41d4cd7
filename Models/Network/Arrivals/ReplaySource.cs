namespace Sojourn.Models;

/// <summary>Arrivals at the times in a log.</summary>
internal sealed class ReplaySource : Alarm
{
    private readonly Inlet _inlet;
    private readonly IReadOnlyList<double> _times;
    private readonly IReadOnlyList<double>? _work;
    private int _next;

    public ReplaySource(Inlet inlet, ArrivalLog log)
        : base(inlet.Simulation)
    {
        (_inlet, _times, _work) = (inlet, log.Times, log.Work);
        SetAfter(_times[0]);
    }

    public override void Ring()
    {
        if (_work is null)
            _inlet.Arrive();
        else
            _inlet.ArriveWith(_work[_next]);
        if (++_next < _times.Count)
            SetAt(Math.Max(Simulation.Now, _times[_next]));
    }

    public override string ToString() => _inlet.ToString();
}
