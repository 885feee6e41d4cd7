using System.Globalization;
using System.Text.RegularExpressions;

namespace Sojourn.Models;

/// <summary>Reads dates and times of day. One without a zone is taken as UTC, so the machine's zone never counts.</summary>
internal static partial class DateText
{
    private const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
    private const int Longest = 64;

    private static readonly DateTimeFormatInfo DayFirst = new() { ShortDatePattern = "dd/MM/yyyy" };

    // The forms that the general parser lacks: compact ones, and those of web servers and system logs.
    private static readonly string[] Formats =
    [
        "yyyyMMdd", "yyyyMMddHHmmss", "yyyyMMdd'T'HHmmss.FFFFFFFK", "yyyyMMdd HHmmss", "yyyyMMdd H:mm:ss.FFFFFFF",
        "d/MMM/yyyy:HH:mm:ss zzz", "d/MMM/yyyy:HH:mm:ss", "ddd MMM d HH:mm:ss yyyy", "ddd MMM d HH:mm:ss zzz yyyy",
    ];

    private static readonly Dictionary<string, string> Zones = new[]
    {
        "+00:00 UTC GMT WET", "+01:00 BST WEST CET", "+02:00 CEST EET", "+03:00 EEST", "+09:00 JST", "+10:00 AEST",
        "+11:00 AEDT", "-04:00 EDT", "-05:00 EST CDT", "-06:00 CST MDT", "-07:00 MST PDT", "-08:00 PST",
    }.SelectMany(zone => zone.Split(' ')[1..], (zone, name) => (name, zone[..6]))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a cell starts as a time of day does.</summary>
    public static bool IsClock(ReadOnlySpan<char> cell) =>
        cell.IndexOfAnyExceptInRange('0', '9') is > 0 and < 5 and var end && cell[end] == ':';

    /// <summary>The first two numbers of a date such as 01/02/2024, whose order is open.</summary>
    public static (int First, int Second)? OpenNumbers(ReadOnlySpan<char> cell)
    {
        cell = cell[Math.Max(0, cell.IndexOfAnyInRange('0', '9'))..];
        if (!OpenDate().IsMatch(cell))
            return null;
        var mark = cell.IndexOfAny("/.-");
        var rest = cell[(mark + 1)..];
        return (int.Parse(cell[..mark], CultureInfo.InvariantCulture),
            int.Parse(rest[..rest.IndexOfAny("/.-")], CultureInfo.InvariantCulture));
    }

    /// <summary>A date for telling what a column holds, before its order is known.</summary>
    public static DateTimeOffset? InEitherOrder(string cell) =>
        TryRead(cell, DateOrder.DayFirst, out var date) || TryRead(cell, DateOrder.MonthFirst, out date) ? date : null;

    public static bool TryRead(ReadOnlySpan<char> cell, DateOrder order, out DateTimeOffset time)
    {
        time = default;
        var format = order == DateOrder.DayFirst ? DayFirst : DateTimeFormatInfo.InvariantInfo;
        cell = cell.Trim("[]");

        // The general parser would fill in a missing year or day from today's date.
        if (cell.Length > Longest || !WholeDate().IsMatch(cell))
            return false;
        if (DateTimeOffset.TryParse(cell, format, Styles, out time))
            return true;
        var mended = ZoneName().Replace(cell.ToString(), word => Zones.GetValueOrDefault(word.Value, word.Value));
        mended = CommaFraction().Replace(DoubleZone().Replace(mended, ""), ".");
        return DateTimeOffset.TryParse(mended, format, Styles, out time)
            || DateTimeOffset.TryParseExact(mended, Formats, format, Styles, out time);
    }

    [GeneratedRegex(@"^[0-9]{1,2}[/.-] ?[0-9]{1,2}[/.-] ?[0-9]{2}")]
    private static partial Regex OpenDate();

    [GeneratedRegex(@"^[0-9]{8}|[0-9][/.-] ?\w+[/.-] ?[0-9]|^\D*[0-9]{1,2}\D+[0-9]{4}|[A-Za-z]{3} +[0-9].* [0-9]{4}$")]
    private static partial Regex WholeDate();

    [GeneratedRegex(@"\b[A-Za-z]{3,4}\b")]
    private static partial Regex ZoneName();

    // What is left of the name in UTC+02:00 or in +0200 CEST.
    [GeneratedRegex(@"\+00:00(?=[+-])|(?<=[+-][0-9]{2}:?[0-9]{2}) [+-][0-9:]{5}$")]
    private static partial Regex DoubleZone();

    [GeneratedRegex(@"(?<=:[0-9]{2}),(?=[0-9])")]
    private static partial Regex CommaFraction();
}
