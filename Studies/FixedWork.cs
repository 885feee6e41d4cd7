namespace Sojourn.Studies;

/// <summary>When a study has no say in the length of its runs.</summary>
internal static class FixedWork
{
    /// <summary>Whether a budget, a horizon with its replications, or the end of a log settles how much is run.</summary>
    public static bool FixesWork(this RunOptions options, Model model) =>
        model.IsReplay || options.Jobs is not null || options is { Horizon: not null, Replications: not null };
}
