namespace Sojourn.Validation;

internal static partial class Catalogue
{
    private static IEnumerable<Scenario> Transient() =>
    [
        .. AtLoads("transient", "M/M/1 from empty, at time 4", Servers(1, Exp), heavy: 1.5)
            .Select(scenario => At(4, scenario)),
        .. AtLoads("transient", "M/M/1 from 6 jobs, at time 8", Servers(1, Exp) with { Initial = 6 }, heavy: 1)
            .Select(scenario => At(8, scenario)),
        At(2, new("transient", "M/M/3/6 from full, at time 2",
            Queue(2, Servers(3, Exp) with { Capacity = 6, Initial = 6 }))),
        At(5, new("transient", "M/M/2+M from empty, at time 5", Queue(3, Servers(2, Exp) with { Patience = Exp }))),
        new("transient", "M/M/1 averaged up to time 20", Queue(0.9, Servers(1, Exp))) { Options = new() { Until = 20 } },
        new("time-varying", "M(t)/D/inf by period", TimeVarying(Servers(Station.Unlimited, Fixed))),
        new("time-varying", "M(t)/lognormal/inf by period", TimeVarying(Servers(Station.Unlimited, Skewed))),
        new("time-varying", "M(t)/M/7 by period", TimeVarying(Servers(7, Exp))),
        new("time-varying", "M(t)/M/4/9+M by period", TimeVarying(Servers(4, Exp) with { Capacity = 9, Patience = Exp })),
        At(3.5, new("time-varying", "M(t)/E3/inf at time 3.5", TimeVarying(Servers(Station.Unlimited, Erlang)))),
    ];

    private static IEnumerable<Scenario> RareLosses() =>
    [
        RareLoss("M/M/1/13", Queue(0.25, Servers(1, Exp) with { Capacity = 13 })),
        RareLoss("M/M/4/40", Queue(2, Servers(4, Exp) with { Capacity = 40 })),
        RareLoss("M/M/50/50", Queue(20, Servers(50, Exp) with { Capacity = 50 })),
        RareLoss("M/E3/6/6", Queue(0.5, Servers(6, Erlang) with { Capacity = 6 })),
    ];

    private static Scenario RareLoss(string name, Model model) =>
        new("rare loss", name, model) { Options = new() { RareEvents = true } };

    private static Scenario At(double time, Scenario scenario) => scenario with { Options = new() { AtTime = time } };

    public static Model TimeVarying(Station station) =>
        new([station], [new JobClass("jobs") { ArrivalSchedule = new Schedule(8, [(0, 2), (2, 12), (3, 0), (5, 6)]) }]);
}
