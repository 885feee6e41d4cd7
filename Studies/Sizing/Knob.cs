namespace Sojourn.Studies;

/// <summary>What a sizing varies. The name of the station or class may be left out where only one could be meant.</summary>
public sealed class Knob
{
    private Knob(string key, string? owner, Func<Model, string?, DecisionVariable> bind) =>
        (Key, Owner, Bind) = (key, owner, model => bind(model, owner));

    /// <summary>The model key: servers, capacity, speed or arrival_rate.</summary>
    public string Key { get; }

    /// <summary>The station or class, if it was named.</summary>
    public string? Owner { get; }

    internal Func<Model, DecisionVariable> Bind { get; }

    /// <summary>The least number of servers. A station with no waiting room keeps none: its capacity follows.</summary>
    public static Knob Servers(string? station = null) =>
        new("servers", station, (model, name) => new ServersVariable(model, name));

    /// <summary>The least capacity.</summary>
    public static Knob Capacity(string? station = null) =>
        new("capacity", station, (model, name) => new CapacityVariable(model, name));

    /// <summary>
    /// The least speed. Where it depends on the jobs present, this is the first, and the rest keep in proportion.
    /// </summary>
    public static Knob Speed(string? station = null) =>
        new("speed", station, (model, name) => new SpeedVariable(model, name));

    /// <summary>
    /// The largest arrival rate. The gaps keep their shape, and a schedule its profile, with this rate for its mean.
    /// </summary>
    public static Knob ArrivalRate(string? jobClass = null) =>
        new("arrival_rate", jobClass, (model, name) => new ArrivalRateVariable(model, name));
}
