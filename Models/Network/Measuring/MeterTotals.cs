namespace Sojourn.Models;

/// <summary>
/// The totals of one station, or of the whole network: in all, and by class and period where there are any.
/// </summary>
internal sealed class MeterTotals(OptionalStatistics optional, int classes = 0, int periods = 0)
{
    private readonly ReplicationTotals?[] _byClass = new ReplicationTotals?[classes];
    private readonly ReplicationTotals?[] _byPeriod = new ReplicationTotals?[periods];

    public ReplicationTotals All { get; } = new(optional);

    public ReplicationTotals OfClass(int jobClass) => _byClass[jobClass] ??= new ReplicationTotals(optional);

    public ReplicationTotals OfPeriod(int period) => _byPeriod[period] ??= new ReplicationTotals(optional);

    public ReplicationTotals Select(int? jobClass, int? period) =>
        jobClass is { } one ? OfClass(one) : period is { } part ? OfPeriod(part) : All;
}
