namespace Sojourn.Models;

/// <summary>Picks the simplest parts that can run a station.</summary>
internal static class CentreFactory
{
    public static Centre Build(StationContext context) => context.Station switch
    {
        { Discipline.Shares: true } => new SharingCentre(context),
        { Discipline: { IsPreemptive: true, Rank: { } rank } } =>
            new PreemptiveCentre(context, new RankedQueue(context, rank)),
        { Bulk: { } bulk } => new BulkCentre(context, QueueFor(context), bulk),
        _ when context is { JobsMayWithdraw: false, Instant: null } && context.Features.AreAmong(PlainCentre.Allows) =>
            new PlainCentre(context, QueueFor(context)),
        _ => new QueueingCentre(context, QueueFor(context)),
    };

    private static JobQueue QueueFor(StationContext context) => context.Station.Discipline switch
    {
        { Rank: { } rank } => new RankedQueue(context, rank),
        { Feature: Feature.RandomOrder } => new RandomQueue(context.Stream("order")),
        var order => new ArrivalOrderQueue(context.Jobs, newestFirst: order.Feature == Feature.Lifo),
    };
}
