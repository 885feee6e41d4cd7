namespace Sojourn.Engine;

/// <summary>What a row's doubt means for a decision that rests on it.</summary>
internal static class Doubts
{
    /// <summary>Whether neither end of the interval can be relied on. One on few events is already widened.</summary>
    public static bool VoidsInterval(this Doubt doubt) => doubt is not (Doubt.None or Doubt.FewEvents);
}
