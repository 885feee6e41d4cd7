namespace Sojourn.Models;

/// <summary>What a unit measures.</summary>
internal enum Dimension
{
    /// <summary>A plain number.</summary>
    None,

    /// <summary>Held in seconds.</summary>
    Time,

    /// <summary>Held per second.</summary>
    Rate,

    /// <summary>Held in bytes.</summary>
    Data,

    /// <summary>Held in bytes per second.</summary>
    DataRate,
}
