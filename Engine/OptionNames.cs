using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// What a message calls an option: the name of its member in the libraries, unless the caller has its own word for it,
/// as the command line has. Read a name when the message is made, and never keep it.
/// </summary>
internal static class OptionNames
{
    private static readonly AsyncLocal<Func<string, string>?> Translation = new();

    public static string Precision => Of();
    public static string Jobs => Of();
    public static string MaxJobs => Of();
    public static string Until => Of();
    public static string AtTime => Of();
    public static string WarmUp => Of();
    public static string Replications => Of();
    public static string RareEvents => Of();
    public static string Solve => Of();

    /// <summary>The caller's word for a member, such as <c>nameof(LogOptions.TimeUnit)</c>.</summary>
    public static string Of([CallerMemberName] string member = "") => Translation.Value?.Invoke(member) ?? member;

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
