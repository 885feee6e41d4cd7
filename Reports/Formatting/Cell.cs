namespace Sojourn.Reports;

/// <summary>Text with a tone. It is never markup, whatever it holds.</summary>
internal sealed record Cell(string Text, Tone Tone = Tone.Plain)
{
    public static implicit operator Cell(string? text) => new(text ?? "");

    public static Cell Of(Verdict? verdict) => new(PlainText.Word(verdict) ?? "", ToneOf(verdict));

    /// <summary>An interval that rests on few events is already wide enough to say so.</summary>
    public static Cell Of(Doubt doubt) =>
        doubt.VoidsInterval() ? new Cell(PlainText.Word(doubt)!.Replace('_', ' '), Tone.Unsure) : "";

    public static Tone ToneOf(Verdict? verdict) => verdict switch
    {
        Verdict.Agrees => Tone.Good,
        Verdict.Disagrees => Tone.Bad,
        Verdict.Inconclusive => Tone.Unsure,
        _ => Tone.Plain,
    };
}

/// <summary>Emphasis, numbered by its ANSI code. It only repeats what the text says, so colour is optional.</summary>
internal enum Tone
{
    Plain = 0,
    Strong = 1,
    Faint = 2,
    Bad = 31,
    Good = 32,
    Unsure = 33,
}
