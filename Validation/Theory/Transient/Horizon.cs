namespace Sojourn.Validation;

/// <summary>A stretch of time to average over, or with no length an instant.</summary>
internal sealed record Horizon(double From, double Until)
{
    public bool IsInstant => From == Until;

    public double Length => Until - From;
}
