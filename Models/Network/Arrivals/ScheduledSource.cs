namespace Sojourn.Models;

/// <summary>
/// Poisson arrivals whose rate changes in steps. The next comes when the integral of the rate has grown by a unit
/// exponential draw, which is exact and wastes no draws.
/// </summary>
internal sealed class ScheduledSource : Source
{
    private readonly Schedule _rates;
    private readonly double _perCycle;
    private readonly RandomStream _random;
    private double _cycles;
    private int _step;

    // The time since the cycle began.
    private double _offset;

    public ScheduledSource(ArrivalPoint arrivalPoint, Schedule rates)
        : base(arrivalPoint)
    {
        _rates = rates;
        _perCycle = rates.Mean * rates.Every;
        _random = arrivalPoint.OpenStream();
        SetNext();
    }

    public override void Act()
    {
        ArrivalPoint.Arrive();
        SetNext();
    }

    private void SetNext()
    {
        var needed = _random.Exponential(1);
        var wholeCycles = Math.Floor(needed / _perCycle);
        _cycles += wholeCycles;
        needed = Math.Max(0, needed - wholeCycles * _perCycle);
        while (_rates.Steps[_step].Value * (_rates.EndOf(_step) - _offset) is var left && left <= needed)
        {
            needed -= left;
            _step = (_step + 1) % _rates.Steps.Count;
            _offset = _rates.Steps[_step].From;
            _cycles += _step == 0 ? 1 : 0;
        }

        _offset += needed / _rates.Steps[_step].Value;
        Plan(new(_cycles * _rates.Every + _offset));
    }
}
