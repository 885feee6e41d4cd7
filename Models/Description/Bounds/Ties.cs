using static Sojourn.Models.Support;

namespace Sojourn.Models;

/// <summary>Tells the models in which two events can fall at one instant, and their order matter.</summary>
internal static class Ties
{
    /// <summary>
    /// Times that differ by this share of the clock are one. Sums do not drift, so two ways to one time differ only by
    /// the rounding of the model's own numbers, as 3 × 0.1 does from 0.3: a few parts in 1e16.
    /// </summary>
    public const double Rounding = 1e-14;

    private const Feature OfAnyModel =
        Feature.AnyService | Feature.DegenerateService | (Feature.AnyArrivals & ~Feature.Replay) | Feature.AnyRouting
        | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience | Feature.AnyOrder;

    // With these, no two jobs begin anything at the same time unless they have tied before.
    private const Feature OfLoneStation =
        Feature.AnyService | Feature.Renewal | Feature.ManyServers | Feature.Capacity | Feature.Balking | Feature.Retry
        | Feature.AnyPatience | Feature.AnyOrder;

    /// <summary>
    /// It takes jobs that move on together, or a time that has an atom. At a lone station it takes two kinds of such
    /// times, so M/D/c and D/M/c have no ties.
    /// </summary>
    public static bool CanOccur(Model model)
    {
        var features = model.Features.All;
        if (!features.AreAmong(OfAnyModel) || JobsMoveTogether(model))
            return true;
        var kinds = model.Classes.Count(jobs => MayRepeat(jobs.Interarrival))
            + model.Stations.Index().Sum(each => (model.ServicesAt(each.Index).Any(MayRepeat) ? 1 : 0)
                + (MayRepeat(each.Item.Patience) ? 1 : 0) + (MayRepeat(each.Item.Retry) ? 1 : 0));
        return kinds > (!model.IsNetwork && features.AreAmong(OfLoneStation) ? 1 : 0);
    }

    /// <summary>Where events cannot tie with each other, arrivals with fixed gaps can still fall at a horizon.</summary>
    public static bool CanMeetHorizon(Model model) => model.Classes.Any(jobs => MayRepeat(jobs.Interarrival));

    // A bulk does. So does a job with those that its place has blocked, which matters if it can go back to their stations.
    private static bool JobsMoveTogether(Model model) =>
        (model.IsNetwork && model.Features.All.HasAny(Feature.Bulk))
        || (model.Features.All.HasAny(Feature.Blocked)
            && model.Graph.Moves.Any(move => move.Targets.Any(to => to < move.From)));
}
