namespace Sojourn.Validation;

/// <summary>What one class asks of one station. Times are work over the station's speed with one job present.</summary>
internal sealed class ClassTraffic(Model model, int station, int jobClass, double rate)
{
    private readonly double _speed = model.Stations[station].Speed[0];

    /// <summary>The class's place in the model.</summary>
    public int Index => jobClass;

    public JobClass Class { get; } = model.Classes[jobClass];

    /// <summary>
    /// Jobs offered per unit time; with finite sources, by each idle source. It is kept from underflowing to 0.
    /// </summary>
    public double Rate { get; } = Math.Max(rate, Vectors.Negligible);

    /// <summary>The time between the class's arrivals here; exponential unless it is known to be otherwise.</summary>
    public Distribution Gap { get => field ??= Distribution.ExponentialWithRate(Rate); set; }

    /// <summary>The work of one job.</summary>
    public Distribution Work { get; } = model.ServiceAt(station, jobClass)!;

    public double Mean => Work.Mean / _speed;

    public double Variance => Work.Variance / (_speed * _speed);

    /// <summary>In erlangs: the number of servers that the class would keep busy.</summary>
    public double Load => Rate * Mean;

    /// <summary>For averages over the service time.</summary>
    public Quadrature Quadrature => field ??= new Quadrature(Work, 1 / _speed);

    public double Moment(int order) => Work.Moment(order) / Math.Pow(_speed, order);

    /// <summary>A time that differs from an atom only by rounding is at that atom, and so not below it.</summary>
    public double Tail(double t) => Work.Tail(t * _speed * (Work is Constant or Empirical ? 1 + 1e-15 : 1));

    public double RateIn(Period period) => RateAt(period.From / 2 + period.To / 2);

    /// <summary>The rate at a time, for a class that may have a schedule.</summary>
    public double RateAt(double time) =>
        Class.ArrivalSchedule is { } rates ? Rate * (rates.ValueAt(time) / rates.Mean) : Rate;
}
