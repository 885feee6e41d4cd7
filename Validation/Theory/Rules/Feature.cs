namespace Sojourn.Validation;

/// <summary>The ways in which a queue can differ from M/M/1 under FCFS. A formula names those that it allows.</summary>
[Flags]
internal enum Feature
{
    None = 0,
    ManyServers = 1 << 0,
    Capacity = 1 << 1,
    GeneralService = 1 << 2,
    ServiceByClass = 1 << 3,
    Renewal = 1 << 4,
    Batches = 1 << 5,
    Sources = 1 << 6,
    Balking = 1 << 7,
    VariableSpeed = 1 << 8,
    Patience = 1 << 9,
    GeneralPatience = 1 << 10,
    Retry = 1 << 11,
    Bulk = 1 << 12,
    Shifts = 1 << 13,
    ArrivalSchedule = 1 << 14,
    Lifo = 1 << 15,
    RandomOrder = 1 << 16,
    LifoPreemptive = 1 << 17,
    Sharing = 1 << 18,
    Priority = 1 << 19,
    PriorityPreemptive = 1 << 20,
    ShortestJob = 1 << 21,
    ShortestRemaining = 1 << 22,
    OwnDiscipline = 1 << 23,
    DegenerateService = 1 << 24,

    /// <summary>Every admitted job has a server at once. It takes the place of the discipline and of patience.</summary>
    NoWaiting = 1 << 25,

    Feedback = 1 << 26,
    UnknownArrivals = 1 << 27,

    AnyService = GeneralService | ServiceByClass,

    /// <summary>Orders that leave the number present as under FCFS, whatever the service law.</summary>
    BlindOrder = Lifo | RandomOrder,

    /// <summary>Orders that do so if all jobs have one exponential law.</summary>
    SizeBlind = BlindOrder | LifoPreemptive | Sharing | Priority | PriorityPreemptive,

    AnyOrder = SizeBlind | ShortestJob | ShortestRemaining | OwnDiscipline,
}
