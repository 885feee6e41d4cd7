namespace Sojourn.Validation;

/// <summary>One source of a solution's values. It is called under the solution's lock, so it may cache freely.</summary>
internal abstract class Solver
{
    /// <summary>It is not asked about a model that has any other feature, at any station or class.</summary>
    public abstract Feature Allows { get; }

    /// <summary>The value, if this solver has it. A null station is the whole network; a null class, all classes.</summary>
    public abstract ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period);

    /// <summary>The assumptions that fail at a station, where that leaves it without a formula.</summary>
    public virtual IEnumerable<string> Reasons(int station) => [];

    /// <summary>The natural logarithm of a closed network's normalizing constant.</summary>
    public virtual double? LogNormalizingConstant => null;
}
