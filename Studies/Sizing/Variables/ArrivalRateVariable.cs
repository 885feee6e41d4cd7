namespace Sojourn.Studies;

/// <summary>The arrival rate of an open class. Its range runs downwards, since less load is the easier way.</summary>
internal sealed class ArrivalRateVariable : DecisionVariable
{
    private readonly JobClass _jobs;

    public ArrivalRateVariable(Model model, string? jobClass)
        : base(model, station: null)
    {
        jobClass ??= TheOnly("class", model.Classes.Where(jobs => !jobs.IsClosed).Select(jobs => jobs.Name));
        _jobs = model.Classes[model.IndexOfClass(jobClass)];
        if (_jobs.Arrivals.Rate == 0)
        {
            throw new ModelException(
                $"Class \"{_jobs.Name}\" is {(_jobs.IsClosed ? "closed" : "a replay")}, "
                + "so it has no arrival rate to vary. Vary servers, capacity or speed.");
        }
    }

    public override SearchRange Range => SearchRange.OfAmounts(rising: false);

    public override double Start => _jobs.Arrivals.Rate;

    public override RowKey Present => new(Metric.InSystem, null, _jobs.Name);

    public override Model SetTo(double value) => Model.With(_jobs.Arrivals.AtRate(_jobs, value)!);
}
