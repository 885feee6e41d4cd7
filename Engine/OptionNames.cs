using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// What a message calls an option: the name of its member in the libraries, unless the caller has its own word for it,
/// as the command line has. Read a name when the message is made, and never keep it.
/// </summary>
internal static class OptionNames
{
    private static readonly AsyncLocal<Func<string, string>?> Translation = new();

    public static string ArrivalColumn => Of();
    public static string AtTime => Of();
    public static string Axis => Of();
    public static string Confidence => Of();
    public static string DateOrder => Of();
    public static string DecimalMark => Of();
    public static string EndColumn => Of();
    public static string First => Of();
    public static string Fit => Of();
    public static string Jobs => Of();
    public static string MaxJobs => Of();
    public static string Precision => Of();
    public static string RareEvents => Of();
    public static string Replay => Of();
    public static string Replications => Of();
    public static string Seeds => Of();
    public static string Servers => Of();
    public static string ServiceColumn => Of();
    public static string Set => Of();
    public static string Solve => Of();
    public static string Speed => Of();
    public static string StartColumn => Of();
    public static string Target => Of();
    public static string Threads => Of();
    public static string TimeUnit => Of();
    public static string Trace => Of();
    public static string Unit => Of();
    public static string Until => Of();
    public static string WarmUp => Of();

    /// <summary>The caller's word for a member, such as <c>nameof(LogOptions.TimeUnit)</c>.</summary>
    public static string Of([CallerMemberName] string member = "") => Translation.Value?.Invoke(member) ?? member;

    /// <summary>The same for a member given as its words, such as "service-column".</summary>
    public static string OfWords(string words) =>
        Of(string.Concat(words.Split('-', '_').Select(word => char.ToUpperInvariant(word[0]) + word[1..])));

    /// <summary>A model's key, such as "service_rate", unless the caller has an option that sets it.</summary>
    public static string OfKey(string key) => Translation.Value is null ? key : OfWords(key);

    /// <summary>Does some work, on any threads, whose messages use the caller's word for each member.</summary>
    public static T Translated<T>(Func<string, string> translate, Func<T> work)
    {
        var outer = Translation.Value;
        Translation.Value = translate;
        try
        {
            return work();
        }
        finally
        {
            Translation.Value = outer;
        }
    }
}
