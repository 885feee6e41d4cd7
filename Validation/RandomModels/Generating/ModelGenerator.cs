namespace Sojourn.Validation;

/// <summary>
/// Draws a model: a network of M/M/1 queues, and then features by chance. Most models get few, so that formulas apply
/// or only just fail to, and some get many.
/// </summary>
internal static class ModelGenerator
{
    /// <summary>It is well formed, but may be overloaded or deadlock. It depends on the seed and the number alone.</summary>
    public static Draft Draw(long seed, int number)
    {
        var dice = new Dice(seed, number, "model");
        var (richness, isLattice) = (dice.Pick(0.2, 0.2, 0.2, 0.5, 0.5, 1, 2, 3), dice.Chance(0.17));
        var stations = dice.Pick(1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4);
        var classes = dice.Pick(1, 1, 1, 1, 2, 2, 3);
        var isReplay = dice.Chance(0.03);
        var closedShare = isReplay ? 0 : stations > 1 ? dice.Pick(0, 0, 0, 0.5, 1) : 0.02;
        var focus = dice.Chance(0.7) ? dice.Pick<Delegate>([.. ClassDraws.InOrder, .. StationDraws.InOrder]) : null;
        for (var tries = 0; ; tries++)
        {
            var draft = new Draft(dice, richness, isLattice) { IsReplay = isReplay, Focus = tries < 20 ? focus : null };
            draft.Stations.AddRange(Enumerable.Range(1, stations).Select(index => new StationDraft($"s{index}")));
            draft.Classes.AddRange(
                Enumerable.Range(1, classes).Select(index => new ClassDraft($"c{index}", dice.Chance(closedShare))));
            draft.Classes.ForEach(jobs => draft.Draw(ClassDraws.InOrder, jobs));
            RouteDraws.Draw(draft);
            draft.Stations.ForEach(station => draft.Draw(StationDraws.InOrder, station));
            if (!IsRefused(draft, Rewrite.Plain))
                return draft;
        }
    }

    /// <summary>Whether the reader refuses the file. Any other exception is left for the checks to report.</summary>
    public static bool IsRefused(Draft draft, Rewrite rewrite)
    {
        try
        {
            rewrite.Read(draft);
            return false;
        }
        catch (Exception fault)
        {
            return fault is ModelException;
        }
    }
}
