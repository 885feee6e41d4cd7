using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Sojourn.Studies;

/// <summary>Finds the member of a family under which a sample is most likely.</summary>
internal sealed class Likelihood(Family family, GroupedSample sample)
{
    private const int MostSteps = 400;
    private const double Impossible = 1e15;

    private static readonly Figures Exact = new(Dimension.None, Digits: 15);

    private (double[]? Parameters, double Cost) _best = (null, Impossible);

    /// <summary>The parameters; null if no member of the family was found at all.</summary>
    public double[]? Maximise(double[] start)
    {
        // A simplex can collapse short of the top, so a second one starts from where the first stopped.
        foreach (var stride in new[] { -0.2, 0.02 })
        {
            var logs = Vector<double>.Build.Dense(Array.ConvertAll(_best.Parameters ?? start, value => Math.Log(value)));
            try
            {
                NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(Cost), logs, Vector<double>.Build.Dense(logs.Count, stride), 1e-10, MostSteps);
            }
            catch (MaximumIterationsException)
            {
                // The top is at the edge of the family, as when a mixture tends to one exponential. The best point so
                // far serves.
            }
        }

        return _best.Parameters;
    }

    /// <summary>The law that text stands for; null if a parameter is out of range.</summary>
    public static Distribution? TryParse(string text)
    {
        try
        {
            return Distribution.Parse(text);
        }
        catch (ModelException)
        {
            return null;
        }
    }

    private double Cost(Vector<double> logs)
    {
        double[] parameters = [.. logs.Select(log => Math.Exp(Math.Clamp(log, -100, 100)))];
        var cost = TryParse(family.Text(parameters, Exact)) is { } law ? -sample.LogLikelihood(law) : Impossible;
        if (cost < _best.Cost)
            _best = (parameters, cost);
        return cost;
    }
}
