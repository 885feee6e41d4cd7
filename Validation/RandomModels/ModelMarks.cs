namespace Sojourn.Validation;

/// <summary>What became of a random model. The first five describe its first attempt.</summary>
[Flags]
internal enum ModelMarks
{
    None = 0,

    /// <summary>Theory or the simulation said why it has no answer.</summary>
    Refused = 1 << 0,

    /// <summary>A formula confirmed or refuted a row above 0, other than a throughput or a utilization.</summary>
    ByFormula = 1 << 1,

    /// <summary>An operational law was confirmed or refuted.</summary>
    ByLaws = 1 << 2,

    /// <summary>Some row above 0 was free of doubt both in it and in a rewritten model.</summary>
    ByChange = 1 << 3,

    /// <summary>Some mean number present or mean sojourn was in doubt.</summary>
    InDoubt = 1 << 4,

    Retried = 1 << 5,
    Survived = 1 << 6,
    Crashed = 1 << 7,
}
