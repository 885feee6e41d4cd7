namespace Sojourn.Models;

/// <summary>A sampler whose replications are of models, and what they have measured of each so far.</summary>
internal interface IModelSampler
{
    Sampler Sampler { get; }

    RowEstimators Measure(int design);
}
