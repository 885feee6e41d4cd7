namespace Sojourn.Studies;

/// <summary>The jobs of one class in a log.</summary>
public sealed record ClassFit
{
    internal ClassFit(string name, JobLog log, double arrivalRate, ServiceFit? service) =>
        (Name, Log, ArrivalRate, Service) = (name, log, arrivalRate, service);

    /// <summary>Its name in the model.</summary>
    public string Name { get; }

    /// <summary>Its rows.</summary>
    public JobLog Log { get; }

    /// <summary>Its share of the log's rate.</summary>
    public double ArrivalRate { get; }

    /// <summary>Null if the log has no service times.</summary>
    public ServiceFit? Service { get; }
}
