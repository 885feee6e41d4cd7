namespace Sojourn.Models;

/// <summary>Picks the simplest parts that can run a station.</summary>
internal static class CentreFactory
{
    public static Centre Build(Site site) => site.Station switch
    {
        { Discipline.Shares: true } => new SharingCentre(site),
        { Discipline: { IsPreemptive: true, Rank: { } rank } } => new PreemptiveCentre(site, new RankedLine(site, rank)),
        { Bulk: { } bulk } => new BulkCentre(site, LineFor(site), bulk),
        _ when !site.JobsMayWithdraw && site.Features.AreAmong(PlainCentre.Allows) => new PlainCentre(site, LineFor(site)),
        _ => new QueueingCentre(site, LineFor(site)),
    };

    private static Line LineFor(Site site) => site.Station.Discipline switch
    {
        { Rank: { } rank } => new RankedLine(site, rank),
        { Feature: Feature.RandomOrder } => new RandomLine(site.Stream("order")),
        var order => new ArrivalOrderLine(site.Jobs, newestFirst: order.Feature == Feature.Lifo),
    };
}
