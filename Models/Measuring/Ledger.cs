namespace Sojourn.Models;

/// <summary>
/// The records of one station, or of the whole network: in all, and by class and period where there are any.
/// </summary>
internal sealed class Ledger(Extras extras, int classes = 0, int periods = 0)
{
    private readonly Record?[] _byClass = new Record?[classes];
    private readonly Record?[] _byPeriod = new Record?[periods];

    public Record All { get; } = new(extras);

    public Record OfClass(int jobClass) => _byClass[jobClass] ??= new Record(extras);

    public Record OfPeriod(int period) => _byPeriod[period] ??= new Record(extras);

    public Record Select(int? jobClass, int? period) =>
        jobClass is { } one ? OfClass(one) : period is { } part ? OfPeriod(part) : All;
}
