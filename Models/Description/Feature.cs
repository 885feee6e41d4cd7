namespace Sojourn.Models;

/// <summary>
/// The ways in which a model can differ from M/M/1 under FCFS. Every formula, law and fast path names those that it
/// allows, so a new one turns them all off. Add one to a group only after checking each user of that group.
/// </summary>
[Flags]
internal enum Feature : long
{
    None = 0,
    ManyServers = 1L << 0,
    Capacity = 1L << 1,
    GeneralService = 1L << 2,
    ServiceByClass = 1L << 3,
    Renewal = 1L << 4,
    Batches = 1L << 5,
    Sources = 1L << 6,
    Balking = 1L << 7,
    VariableSpeed = 1L << 8,
    Patience = 1L << 9,
    GeneralPatience = 1L << 10,
    Retry = 1L << 11,
    Bulk = 1L << 12,
    Shifts = 1L << 13,
    ArrivalSchedule = 1L << 14,
    Lifo = 1L << 15,
    RandomOrder = 1L << 16,
    LifoPreemptive = 1L << 17,
    Sharing = 1L << 18,
    Priority = 1L << 19,
    PriorityPreemptive = 1L << 20,
    ShortestJob = 1L << 21,
    ShortestRemaining = 1L << 22,
    OwnDiscipline = 1L << 23,

    /// <summary>A mean service time of 0 or infinity.</summary>
    DegenerateService = 1L << 24,

    // Only the formulas derive these three, for a single queue. NoWaiting: every admitted job has a server at once.
    NoWaiting = 1L << 25,
    Feedback = 1L << 26,
    UnknownArrivals = 1L << 27,

    Closed = 1L << 28,
    Replay = 1L << 29,
    InitialJobs = 1L << 30,

    // Blocks: a full station holds jobs upstream. Blocked: the station has a route to one that blocks.
    Blocks = 1L << 31,
    Blocked = 1L << 32,

    RoundRobin = 1L << 33,
    StateRouting = 1L << 34,

    AnyService = GeneralService | ServiceByClass,
    AnyArrivals = Renewal | Batches | Sources | ArrivalSchedule | Closed | Replay | InitialJobs,
    AnyRouting = RoundRobin | StateRouting,
    AnyServers = ManyServers | Shifts | VariableSpeed | Bulk,
    AnyAdmission = Capacity | Balking | Retry | Blocks | Blocked,
    AnyPatience = Patience | GeneralPatience,

    /// <summary>Orders that leave the number present as under FCFS, whatever the service distribution.</summary>
    BlindOrder = Lifo | RandomOrder,

    /// <summary>Orders that do so if all jobs have one exponential distribution.</summary>
    SizeBlind = BlindOrder | LifoPreemptive | Sharing | Priority | PriorityPreemptive,

    AnyOrder = SizeBlind | ShortestJob | ShortestRemaining | OwnDiscipline,
}

internal static class FeatureSets
{
    public static bool HasAny(this Feature features, Feature some) => (features & some) != 0;

    public static bool AreAmong(this Feature features, Feature allowed) => (features & ~allowed) == 0;

    public static Feature If(this Feature feature, bool condition) => condition ? feature : Feature.None;
}
