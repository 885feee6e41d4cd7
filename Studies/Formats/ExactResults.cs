using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Studies;

/// <summary>Exact values in the shape of a run's result, so that the same tables and formats serve both.</summary>
internal static class ExactResults
{
    extension(Result result)
    {
        /// <summary>False for a result of formulas alone, which has no seed and no intervals.</summary>
        public bool IsSimulated => result.Confidence > 0;
    }

    public static Result ToResult(this Solution solution, Model model, IReadOnlyList<Metric> metrics) => new()
    {
        TimeUnit = model.InSeconds ? "s" : null,
        Converged = true,
        Rows = solution.Rows(metrics),
        Warnings = solution.Warnings,
    };
}
