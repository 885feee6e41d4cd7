using Sojourn.Models;

namespace Sojourn.Validation.Tests;

internal static class Agreement
{
    public static void Holds(Result result) => Assert.True(result.Verdict == Verdict.Agrees, Describe(result));

    public static string Describe(Result result) => string.Join('\n', [
        $"The verdict is {result.Verdict}.",
        .. result.Rows.Where(row => row.Verdict is Verdict.Disagrees).Select(row => row.ToString()),
        .. result.Checks.Where(check => check.Verdict != Verdict.Agrees).Select(check => check.ToString()),
        .. result.Warnings]);
}
