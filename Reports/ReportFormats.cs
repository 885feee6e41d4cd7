namespace Sojourn.Reports;

/// <summary>
/// Any result as text, HTML or SVG. They are for people, so their wording and layout may change; programs should read
/// JSON or CSV. They are the same in every culture, and names in a model stay text.
/// </summary>
public static class ReportFormats
{
    /// <summary>The tables and conclusion as plain text, 80 columns wide, followed by any warnings.</summary>
    public static string ToText(this Result result) => new ResultReport(result).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this SizingResult sizing) => new SizingReport(sizing).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this StaffingPlan plan) => new StaffingReport(plan).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this ComparisonResult comparison) => new ComparisonReport(comparison).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this SweepResult sweep) => new SweepReport(sweep).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this FitResult fit) => new FitReport(fit).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this IReadOnlyList<ScenarioResult> runs) => new SuiteReport(runs).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this IReadOnlyList<CoverageResult> runs) => new CoverageReport(runs).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this IReadOnlyList<RandomModelResult> models) => new RandomModelsReport(models).ToText();

    /// <inheritdoc cref="ToText(Result)"/>
    public static string ToText(this LessonResult lesson) => new LessonReport(lesson).ToText();

    /// <summary>A whole HTML page with the conclusion, charts and tables. It has no scripts and fetches nothing.</summary>
    public static string ToHtml(this Result result) => new ResultReport(result).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this SizingResult sizing) => new SizingReport(sizing).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this StaffingPlan plan) => new StaffingReport(plan).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this ComparisonResult comparison) => new ComparisonReport(comparison).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this SweepResult sweep) => new SweepReport(sweep).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this FitResult fit) => new FitReport(fit).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this IReadOnlyList<ScenarioResult> runs) => new SuiteReport(runs).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this IReadOnlyList<CoverageResult> runs) => new CoverageReport(runs).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this IReadOnlyList<RandomModelResult> models) => new RandomModelsReport(models).ToHtml();

    /// <inheritdoc cref="ToHtml(Result)"/>
    public static string ToHtml(this LessonResult lesson) => new LessonReport(lesson).ToHtml();

    /// <summary>The first chart of the page, as an SVG document.</summary>
    /// <exception cref="ModelException">There is nothing to draw, as when nothing was measured.</exception>
    public static string ToSvg(this Result result) => new ResultReport(result).ToSvg();

    /// <inheritdoc cref="ToSvg(Result)"/>
    public static string ToSvg(this SizingResult sizing) => new SizingReport(sizing).ToSvg();

    /// <inheritdoc cref="ToSvg(Result)"/>
    public static string ToSvg(this StaffingPlan plan) => new StaffingReport(plan).ToSvg();

    /// <inheritdoc cref="ToSvg(Result)"/>
    public static string ToSvg(this ComparisonResult comparison) => new ComparisonReport(comparison).ToSvg();

    /// <inheritdoc cref="ToSvg(Result)"/>
    public static string ToSvg(this SweepResult sweep) => new SweepReport(sweep).ToSvg();

    /// <inheritdoc cref="ToSvg(Result)"/>
    public static string ToSvg(this FitResult fit) => new FitReport(fit).ToSvg();

    /// <inheritdoc cref="ToSvg(Result)"/>
    public static string ToSvg(this IReadOnlyList<ScenarioResult> runs) => new SuiteReport(runs).ToSvg();

    /// <inheritdoc cref="ToSvg(Result)"/>
    public static string ToSvg(this IReadOnlyList<CoverageResult> runs) => new CoverageReport(runs).ToSvg();

    /// <inheritdoc cref="ToSvg(Result)"/>
    public static string ToSvg(this LessonResult lesson) => new LessonReport(lesson).ToSvg();
}
