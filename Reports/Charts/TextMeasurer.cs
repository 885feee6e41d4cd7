using OxyPlot;

namespace Sojourn.Reports;

/// <summary>
/// Estimates the room that text takes in Helvetica. OxyPlot's own estimate falls short, so that labels would collide.
/// </summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.Transparent)
{
    public static double Of(string text, double fontSize = Svg.FontSize) => fontSize * text.Sum(letter => letter switch
    {
        _ when " .,:;'!|/()[]-fijlrt".Contains(letter) => 0.31,
        _ when "mwMW%@…".Contains(letter) => 0.92,
        >= 'A' and <= 'Z' => 0.72,
        >= '\u2e80' => char.IsSurrogate(letter) ? 0.6 : 1,
        _ => 0.57,
    });

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(Of(text, fontSize), 0.95 * fontSize);
}
