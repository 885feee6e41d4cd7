namespace Sojourn.Reports;

/// <summary>An axis. Its title gives the unit; a string stands for a linear axis.</summary>
internal sealed record ChartAxis(string Title)
{
    public bool IsLog { get; init; }

    /// <summary>Whether it counts things, so that ticks fall on whole numbers.</summary>
    public bool IsInteger { get; init; }

    /// <summary>Values that the range must include besides the points. A log scale ignores zero.</summary>
    public IReadOnlyList<double> Includes { get; init; } = [0];

    /// <summary>For an axis of categories, the names at 0, 1, ….</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>The step between ticks, where a round number would not suit.</summary>
    public double? Step { get; init; }

    /// <summary>Whether this x axis runs down the side, where it has room for names.</summary>
    public bool IsVertical { get; init; }

    public bool IsDiscrete => IsInteger || Names is not null;

    public static implicit operator ChartAxis(string title) => new(title);

    public static ChartAxis Log(string title) => new($"{title}, log scale") { IsLog = true };

    public static ChartAxis Integers(string title) => new(title) { IsInteger = true, Includes = [] };

    public static ChartAxis Of(IEnumerable<string> names, string title = "") => new(title) { Names = [.. names] };

    public static ChartAxis Vertical(IEnumerable<string> names) => Of(names) with { IsVertical = true };

    /// <summary>An axis whose values are in a unit, which its title names.</summary>
    public static ChartAxis In(DisplayUnit unit, string title) =>
        new(unit.Suffix.Length == 0
            ? title
            : $"{title} ({unit.Suffix.Trim().Replace("/", "per ", StringComparison.Ordinal)})");

    /// <summary>An axis for the time in a repeating cycle, such as a day, and its unit.</summary>
    public static (ChartAxis Axis, DisplayUnit Unit) Cycle(double length, bool inSeconds)
    {
        var unit = DisplayUnit.For(timePower: 1, length / 2, inSeconds);
        var isDay = inSeconds && length == 86_400;
        return (isDay ? In(unit, "time of day") with { Step = 3 } : In(unit, "time in the cycle"), unit);
    }

    public bool CanShow(double value) => double.IsFinite(value) && (!IsLog || value > 0);
}
