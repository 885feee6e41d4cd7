namespace Sojourn.Models;

/// <summary>Keeps totals for each period of the cycle. A job's stay counts in the period of its arrival.</summary>
internal sealed class PeriodObserver(Meter meter, ScheduleClock scheduleClock) : Observer
{
    private ReplicationTotals Current => meter.Totals.OfPeriod(scheduleClock.Current);

    private ReplicationTotals OfArrival => meter.Totals.OfPeriod(scheduleClock.PeriodAt(scheduleClock.Simulation.Now));

    public override void Elapse(double time) =>
        Current.Elapse(time, meter.Present, meter.Present - meter.InService, meter.Busy, meter.Servers);

    public override void Arrive(int job) => OfArrival.Arrive(meter.Present - 1);

    public override void Refuse(int job) => OfArrival.Lost++;

    public override void Leave(int job, Stay stay)
    {
        meter.Totals.OfPeriod(scheduleClock.PeriodAt(stay.Arrived)).Add(stay);
        Current.Served += stay.Outcome == Outcome.Served ? 1 : 0;
    }
}
